"""Runs the manual's GNU Radio block behind a noisy channel. It needs GNU Radio, so pytest does not collect it."""
import sys
import time
from pathlib import Path

import numpy as np
import pmt  # type: ignore[import]
from gnuradio import analog, blocks, gr  # type: ignore[import]

import alternant

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "examples"))
from gnuradio_deframer import Deframer  # type: ignore[import]  # noqa: E402

rng = np.random.default_rng(1)
messages = [rng.bytes(length) for length in rng.integers(1, 224, 50)]
transmitter = alternant.Transmitter("ax100")
bursts = [np.unpackbits(np.frombuffer(transmitter.send(message), np.uint8)) * 2.0 - 1 for message in messages]
signal = np.concatenate([part for burst in bursts for part in (np.zeros(rng.integers(1000)), burst)] + [np.zeros(3000)])

graph = gr.top_block()
channel, deframer, store = blocks.add_ff(), Deframer("ax100"), blocks.message_debug()
graph.connect(blocks.vector_source_f(signal.tolist()), (channel, 0))
graph.connect(analog.noise_source_f(analog.GR_GAUSSIAN, 0.38, 1), (channel, 1))
graph.connect(channel, deframer)
graph.msg_connect(deframer, "out", store, "store")
graph.start()
deadline = time.monotonic() + 60
while store.num_messages() < len(messages) and time.monotonic() < deadline:
    time.sleep(0.05)
graph.stop()
graph.wait()

heard = [store.get_message(i) for i in range(store.num_messages())]
assert [bytes(pmt.u8vector_elements(pmt.cdr(pdu))) for pdu in heard] == messages
facts = [pmt.to_python(pmt.car(pdu)) for pdu in heard]
assert all(each["inverted"] for each in facts) and sum(each["changed"] for each in facts) > 50
print(f"GNU Radio {gr.version()} received {len(heard)} packets")
