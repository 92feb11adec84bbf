"""numbalsoda with the models compiled by Numba. Its DOP853 is faster on solve than its LSODA."""

from __future__ import annotations

import sys

import numpy as np
import workloads as w
from numba import cfunc, njit
from numbalsoda import dop853, lsoda, lsoda_sig
from workloads import DAYS, START, STIFF_START, STIFF_TIMES

widowati = njit(w.widowati)
robertson = njit(w.robertson)


@cfunc(lsoda_sig)
def widowati_rates(t: float, y: np.ndarray, rates: np.ndarray, parameters: np.ndarray) -> None:
    rates[0], rates[1], rates[2], rates[3], rates[4], rates[5] = widowati(y, t, parameters[0])


@cfunc(lsoda_sig)
def robertson_rates(t: float, y: np.ndarray, rates: np.ndarray, _parameters: np.ndarray) -> None:
    rates[0], rates[1], rates[2] = robertson(y, t)


WIDOWATI = widowati_rates.address
ROBERTSON = robertson_rates.address


@njit
def solve(beta: float) -> np.ndarray:
    return dop853(WIDOWATI, START.copy(), DAYS, np.array([beta]), 1e-8, 1e-6)[0]


@njit
def stiff() -> np.ndarray:
    return lsoda(ROBERTSON, STIFF_START.copy(), STIFF_TIMES, np.zeros(1), 1e-8, 1e-14)[0]


if "solve" in sys.argv:
    w.report_solve("numbalsoda", solve, stride=1)
if "stiff" in sys.argv:
    w.report_stiff("numbalsoda", stiff)
