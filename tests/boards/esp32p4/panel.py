"""A DSI panel, which notes its packets and answers reads."""

DCS_READ, SET_MAXIMUM_RETURN_SIZE = 0x06, 0x37


class Panel:
    def __init__(self, answers, silent_turns):
        self.answers = {it[0]: it[1:] for it in answers}
        self.silent_turns = silent_turns
        self.packets = []
        # The default of MIPI DSI's "Set Maximum Return Packet Size".
        self.return_size = 1

    def receive(self, at_us, packet):
        """`packet` is the data type, followed by a short packet's two bytes or by the payload."""
        self.packets.append((round(at_us), packet.hex(" ")))
        if packet[0] == SET_MAXIMUM_RETURN_SIZE:
            self.return_size = int.from_bytes(packet[1:], "little")

    def take_turn(self, packet):
        """The payload that it sends when it is given the bus, or None if it stays silent."""
        if self.silent_turns:
            self.silent_turns -= 1
            return None
        answer = self.answers.get(packet[1], b"") if packet[0] == DCS_READ else b""
        return answer[:self.return_size]
