"""An on-board that knows one thing: a start of mission in level 2 with no position, up to SR (Subset-026 5.4).

It reads no balise, supervises nothing and speaks system version 2 only, so it fails the tests that ask for more.
"""
import language

NID_ENGINE = 4711
CONNECTION = 1
VERSION_2_0, VERSION_2_1 = 32, 33


class OnBoard:
    def __init__(self, train):
        self.train = train
        self.time_s = 0
        self.t_train = 0
        self.speed_kmh = 0
        self.outputs = []
        self.shown = None
        self.forget()

    def forget(self):
        self.mode = self.level = self.prompt = self.number = self.data_stamp = None
        self.connected = self.session = self.accepted = self.data_acknowledged = self.overriding = False
        self.texts, self.requests = [], []

    def step(self, time_s, inputs):
        self.time_s, self.outputs = time_s, []
        for given in inputs:
            if given["kind"] == "power":
                self.forget()
                self.mode = "SB" if given["on"] else None
            elif self.mode:
                self.take(given)
        dmi = self.display()
        if dmi != self.shown:
            self.outputs.append({"kind": "dmi", "dmi": dmi})
        self.shown = dmi
        return self.outputs

    def take(self, given):
        kind = given["kind"]
        if kind == "train" and given["cab"] != "none" and not self.level:
            self.prompt = self.prompt or "driver id"
        elif kind == "odometry":
            self.speed_kmh = given["speedKmh"]
        elif kind == "driver":
            self.obey(given)
        elif kind == "connected":
            self.connected = True
            self.send(155)
        elif kind == "disconnected":
            self.connected = self.session = False
        elif kind == "radio":
            self.receive(*language.decode(given["hex"]))

    def obey(self, given):
        action = given["action"]
        button = given.get("button") if given.get("button") in self.buttons() else None
        if action == "enter driver id":
            self.prompt = "level"
        elif action == "select level" and given["level"] == "2":
            self.level, self.prompt = "2", "RBC contact"
        elif action == "enter RBC contact":
            self.prompt = None
            peer = {"party": "RBC", "id": given["id"], "number": given["number"]}
            self.outputs.append({"kind": "connect", "connection": CONNECTION, "peer": peer})
        elif action == "enter train data":
            self.data_acknowledged = False
            self.data_stamp = self.send(129, self.position() + language.train_data(self.train))
        elif action == "enter train number":
            self.number = given["number"]
            self.send(136, self.position() + language.train_number(self.number))
        elif button == "start":
            self.send(132, [(1, 5), *self.position()])  # Q_MARQSTREASON: Start was selected
        elif button == "override":
            self.overriding = True
            self.enter("SR")
        elif action == "acknowledge" and given["request"] in self.requests:
            self.requests.remove(given["request"])
            if given["request"]["kind"] == "mode":
                self.enter(given["request"]["mode"])
            else:
                self.texts.remove(given["request"]["text"])

    def receive(self, nid_message, t_train, m_ack, bits):
        if m_ack:
            self.send(146, [(t_train, 32)])
        if nid_message == 32 and not self.session:
            if bits.read(7) >> 4 != 2:  # The major version, 3.17.3.7
                self.send(154)
                return
            self.session = True
            self.send(159, language.packet(2, [(VERSION_2_1, 7), (1, 5), (VERSION_2_0, 7)]))
            self.send(157, [(2, 2), *self.position()])  # Q_STATUS: the position is unknown
        elif nid_message == 41:
            self.accepted = True
        elif nid_message == 8 and bits.read(32) == self.data_stamp:
            self.data_acknowledged = True
        elif nid_message == 2 and self.mode == "SB":
            self.requests.append({"kind": "mode", "mode": "SR"})
        elif nid_message == 24:
            for nid_packet, body in language.packets(bits):
                if nid_packet == 72:
                    self.show(*language.plain_text(body))

    def show(self, text, confirm):
        if text not in self.texts:
            self.texts.append(text)
            self.requests += [{"kind": "text", "text": text}] if confirm else []

    def enter(self, mode):
        self.mode = mode
        self.send(136, self.position())

    def position(self):
        return language.position_report(self.mode, self.speed_kmh)

    def send(self, nid_message, fields=()):
        """Returns the message's T_TRAIN, which no other message has (3.16.3.3.2)."""
        self.t_train = max(self.t_train + 1, round(self.time_s * 100))
        if self.connected:
            text = language.encode(nid_message, self.t_train, NID_ENGINE, fields)
            self.outputs.append({"kind": "radio", "connection": CONNECTION, "hex": text})
        return self.t_train

    def buttons(self):
        if self.mode != "SB" or not self.accepted:
            return []
        ready = self.data_acknowledged and self.number
        return ["train data", "train number"] + (["start", "override"] if ready else [])

    def display(self):
        symbols = (["radio up"] if self.connected else []) + (["override"] if self.overriding else [])
        dmi = {"buttons": self.buttons(), "symbols": symbols, "notices": []}
        dmi.update(texts=list(self.texts), requests=list(self.requests))
        optional = {"mode": self.mode, "level": self.level and {"level": self.level}, "prompt": self.prompt}
        return {**dmi, **{key: value for key, value in optional.items() if value}}
