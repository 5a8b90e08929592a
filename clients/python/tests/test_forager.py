"""Needs Forager on the PATH, or named by FORAGER."""

import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path

import numpy as np

import forager

DECAY = "model Decay\ntime in day\nparameter k = 0.5 [1/day]\nstate x starts 2 [g]\nx' = -k * x\nscenario slow { k = 0.1 }"
ENDLESS = "model Long\nstate x starts 1\nstate v starts 0\nx' = v\nv' = -x"


def last(model):
    return model.simulate(until=1)["x"].iloc[-1]


def server_pid():
    return forager._server.current()._process.pid


class ForagerTest(unittest.TestCase):
    def test_values_types_and_units(self):
        model = forager.parse_model(DECAY)
        course = model.set(k=np.float64(0.25)).simulate(until=4, step=1)
        np.testing.assert_allclose(course["x"], 2 * np.exp(-0.25 * np.arange(5)), rtol=1e-6)
        self.assertEqual({"t": "day", "x": "g"}, course.attrs["units"])
        self.assertAlmostEqual(2 * math.exp(-0.1), last(model.with_scenario("slow")), 6)
        self.assertEqual([np.dtype(object), float, object, bool], list(model.values().dtypes))
        self.assertIn("until", list(forager.analyses("simulate")["option"]))

    def test_messages(self):
        with self.assertRaises(forager.ForagerError) as caught:
            forager.parse_model("model M\nstate x starts 1\nx' = y")
        self.assertEqual(("unknown-name", 3), (caught.exception.code, caught.exception.messages[0].line))
        with self.assertWarns(forager.ForagerWarning):
            forager.parse_model(DECAY + "\nparameter idle = 1")
        with self.assertRaisesRegex(forager.ForagerError, "finite"):
            forager.parse_model(DECAY).set(k=math.nan)
        with self.assertRaises(forager.ForagerError) as caught:
            forager.parse_model("model M\nstate x starts 1\nx' = x^2").simulate(until=2, step=0.5)
        self.assertAlmostEqual(2, caught.exception.result.table["x"][1], 5)

    def test_a_chart_outlives_many_runs(self):
        model = forager.parse_model(DECAY)
        result = model.analyse("simulate", until=1)
        for _ in range(70):
            last(model)
        self.assertIn("<svg", result.charts[0]._repr_svg_())
        self.assertIn("<img", result._repr_html_())
        with tempfile.TemporaryDirectory() as folder:
            result.charts[0].save(Path(folder, "c.png"))
            self.assertEqual(b"\x89PNG", Path(folder, "c.png").read_bytes()[:4])

    def test_an_interrupt_stops_the_work(self):
        # A test run in the background inherits a SIGINT that is ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        model, pid = forager.parse_model(ENDLESS), server_pid()
        with self.assertRaises(KeyboardInterrupt):
            model.simulate(until=1e7, progress=lambda done: threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start())
        self.assertAlmostEqual(math.cos(1), last(model), 6)
        self.assertEqual(pid, server_pid())

    def test_a_model_goes_to_another_process(self):
        model = pickle.loads(pickle.dumps(forager.parse_model(DECAY).set(k=1)))
        with multiprocessing.get_context("fork").Pool(1) as pool:
            self.assertAlmostEqual(2 / math.e, pool.apply(last, (model,)), 6)
        self.assertAlmostEqual(2 / math.e, last(model), 6)

    def test_no_process_is_left_by_a_killed_client(self):
        program = (f"import forager, os; m = forager.parse_model({ENDLESS!r});"
                   "print(forager._server.current()._process.pid, flush=True);"
                   "m.simulate(until=1e7, progress=lambda done: os._exit(0))")
        pid = int(subprocess.run([sys.executable, "-c", program], capture_output=True, check=True).stdout)
        deadline = time.monotonic() + 30
        while subprocess.run(["ps", "-o", "stat=", str(pid)], capture_output=True, check=False).stdout[:1] not in (b"", b"Z"):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)


if __name__ == "__main__":
    unittest.main()
