from functools import cache

from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows

NUMBERS = range(1, 41)
USABLE = [number for number in NUMBERS if number != 35]


def data(number):
    return shipped_rows("a1")[number]


@cache
def automatic(number):
    return solve(data(number))


def statuses(solution):
    return {verdict.key: verdict.status for verdict in solution.verdicts}


def failures(solution):
    return {key for key, status in statuses(solution).items() if status == "fail"}
