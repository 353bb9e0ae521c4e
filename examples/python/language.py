"""As much of the ETCS language, system version 2, as a start of mission needs (Subset-026 chapters 7 and 8).

A field is a pair: its value, and its length in bits.
"""

AXLE_LOADS = ["A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5"]
CANT_DEFICIENCIES = [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300]
CATEGORIES = ["freight-P", "freight-G", "passenger"]
GAUGES = ["other", "G1", "GA", "GB", "GC"]
M_MODE = {"SR": 2, "SB": 6}
LEVEL_NTC, LEVEL_2 = 1, 3


class Bits:
    def __init__(self, bits):
        self.bits = bits

    def take(self, length):
        if not 0 <= length <= len(self.bits):
            raise ValueError("the message ends too early")
        head, self.bits = self.bits[:length], self.bits[length:]
        return head

    def read(self, length):
        return int(self.take(length), 2)


def join(fields):
    return "".join(format(value, f"0{length}b") for value, length in fields)


def packet(nid_packet, fields):
    return [(nid_packet, 8), (8 + 13 + len(join(fields)), 13), *fields]


def encode(nid_message, t_train, nid_engine, fields):
    body = join([(t_train, 32), (nid_engine, 24), *fields])
    length = (8 + 10 + len(body) + 7) // 8
    bits = (join([(nid_message, 8), (length, 10)]) + body).ljust(length * 8, "0")
    return int(bits, 2).to_bytes(length, "big").hex()


def decode(text):
    """NID_MESSAGE, T_TRAIN, M_ACK, and the bits that follow the header of a message from the RBC."""
    bits = Bits(join((byte, 8) for byte in bytes.fromhex(text)))
    nid_message, _length, t_train, m_ack, _lrbg = (bits.read(length) for length in (8, 10, 32, 1, 24))
    return nid_message, t_train, m_ack, bits


def packets(bits):
    """The bodies of the trackside's packets, by NID_PACKET. Less than a byte is padding."""
    while len(bits.bits) >= 8:
        nid_packet, _direction, length = bits.read(8), bits.read(2), bits.read(13)
        yield nid_packet, Bits(bits.take(length - 23))


def plain_text(bits):
    """Packet 72: the text, and whether the driver must acknowledge it."""
    bits.take(2 + 2 + 1 + 15 + 4)  # Q_SCALE to the mode that starts the display
    bits.take(8 if bits.read(3) == LEVEL_NTC else 0)
    bits.take(15 + 10 + 4)  # L_TEXTDISPLAY to the mode that ends it
    bits.take(8 if bits.read(3) == LEVEL_NTC else 0)
    confirm = bits.read(2) != 0
    if confirm:
        bits.take(1)  # Q_CONFTEXTDISPLAY
        bits.take(8 + 10 + 14 if bits.read(1) else 0)  # Q_TEXTREPORT, and where to report
    return bytes(bits.read(8) for _ in range(bits.read(8))).decode("latin-1"), confirm


def position_report(mode, speed_kmh):
    """Packet 0 of a train that has read no balise."""
    unknown = [(2**24 - 1, 24), (32767, 15), (2, 2), (2, 2), (32767, 15), (32767, 15)]  # NID_LRBG to L_DOUBTUNDER
    v_train = int(abs(speed_kmh) // 5)
    return packet(0, [(1, 2), *unknown, (0, 2), (v_train, 7), (2, 2), (M_MODE[mode], 4), (LEVEL_2, 3)])


def train_number(digits):
    return packet(5, [(int(digits.ljust(8, "F"), 16), 32)])


def train_data(train):
    fields = [
        (CANT_DEFICIENCIES.index(train["cantDeficiencyMm"]), 4),
        (sum(1 << CATEGORIES.index(name) for name in train["otherCategories"]), 15),
        (round(train["lengthM"]), 12),
        (int(train["maxSpeedKmh"] // 5), 7),
        (GAUGES.index(train["loadingGauge"]), 8),
        (AXLE_LOADS.index(train["axleLoadCategory"]), 7),
        (int(train["airtight"]), 2),
        (train["axles"], 10),
        (len(train["tractionSystems"]), 5),
    ]
    for system in train["tractionSystems"]:
        fields += [(system["M_VOLTAGE"], 4), (system["NID_CTRACTION"], 10)]
    fields += [(len(train["nationalSystems"]), 5), *((nid_ntc, 8) for nid_ntc in train["nationalSystems"])]
    return packet(11, fields)
