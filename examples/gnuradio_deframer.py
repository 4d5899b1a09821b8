"""A GNU Radio block that turns a demodulator's soft bits into messages. Paste it into a Python Block."""
import numpy as np
import pmt  # type: ignore[import]
from gnuradio import gr  # type: ignore[import]
from numpy.typing import NDArray

import alternant


class Deframer(gr.sync_block):  # type: ignore[misc]
    """Takes a float for each bit, of either polarity. Gives a PDU for each frame that decodes."""

    def __init__(self, spec: str = "ccsds-frame-255-223") -> None:
        super().__init__(name="alternant deframer", in_sig=[np.float32], out_sig=None)
        self.receiver = alternant.Receiver(spec, soft=True)
        self.message_port_register_out(pmt.intern("out"))

    def work(self, inputs: list[NDArray[np.float32]], _outputs: object) -> int:
        for frame in self.receiver.push_soft(inputs[0]):
            facts = pmt.to_pmt({"offset": frame.offset, "inverted": frame.inverted, "changed": frame.changed})
            message = pmt.init_u8vector(len(frame.message), list(frame.message))
            self.message_port_pub(pmt.intern("out"), pmt.cons(facts, message))
        return len(inputs[0])
