"""Equilibria of queues whose customers decide whether to join.

Each function runs the ``balk`` command of its name, in one Java process that starts on first use. A model is a
dictionary with the keys of a model file, or the path of such a file. Options are keywords::

    model = {"arrivalRate": 3, "reward": 8.5, "service": [{"rate": 2}, {"above": 23, "rate": 5}]}
    balk.solve(model, set={"price": 1}, any_strategy=True).equilibria
    balk.sweep(model, vary={"reward": range(5, 16)}).to_frame()
"""

from ._batch import Batch
from ._commands import batch, check, compare, curve, fit, optimize, plan, plot, price, simulate, solve, staff, sweep
from ._errors import BalkError, BalkWarning, InputError, JavaError
from ._figure import Figure
from ._record import Entry, Equilibrium, Record, Row
from ._results import (
    Check,
    Comparison,
    Curve,
    Fit,
    Optimization,
    Plan,
    Pricing,
    Result,
    Simulation,
    Solution,
    Staffing,
    Sweep,
)
from ._session import close

__version__ = "0.2.0"

__all__ = [
    "batch", "check", "close", "compare", "curve", "fit", "optimize", "plan", "plot", "price", "simulate", "solve",
    "staff", "sweep",
    "Batch", "Check", "Comparison", "Curve", "Entry", "Equilibrium", "Figure", "Fit", "Optimization", "Plan",
    "Pricing", "Record", "Result", "Row", "Simulation", "Solution", "Staffing", "Sweep",
    "BalkError", "BalkWarning", "InputError", "JavaError",
]
