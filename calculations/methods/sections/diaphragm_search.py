"""The diaphragm springs that the automatic design tries."""

from typing import Any

import numpy as np

from calculations.methods.space import Space, to_step

from .diaphragm_steps import (
    ds_a,
    ds_b,
    ds_c,
    ds_e,
    ds_H,
    ds_h,
    ds_lam,
    ds_lam_flat,
    ds_n,
    ds_P_work,
    ds_P_worn,
)


def propose_ring(space: Space, outer_shares: tuple[float, ...], pivots: tuple[float, ...]) -> None:
    """The radii of the ring and of its pivot, which lies so far across the ring."""
    space.vary(ds_n, [14])
    space.vary(ds_b, outer_shares, aim=1, weight=0.3, size=lambda ratio: ratio * space["D"] / 2)
    space.vary(ds_a, (1.21, 1.25, 1.3, 1.35, 1.42, 1.49), size=lambda ratio: space["ds_b"] / ratio)
    if space.is_set(ds_c) and np.ndim(space["ds_a"]):
        space.values["ds_a"] = np.minimum(space["ds_a"], space["ds_c"])
    space.vary(
        ds_c,
        pivots,
        aim=0.12,
        weight=0.5,
        size=lambda share: space["ds_a"] + share * (space["ds_b"] - space["ds_a"]),
    )


_CONES = (1.52, 1.62, 1.72, 1.84, 1.98)  # H/h
_SETTINGS = (0.81, 0.88, 0.95, 1.04)  # of the flat deflection


def _propose_for_the_force(space: Space) -> None:
    """For each shape, the thickness that just gives the clamp force: at one shape it goes as h⁴."""
    cone, setting = space.spread(_CONES, aim=1.7), space.spread(_SETTINGS, aim=0.95, weight=0.5)

    def shaped(thickness: Any) -> Space:
        trial = Space({**space.values, "ds_h": thickness, "ds_H": to_step(cone * thickness, ds_H.step)})
        flat = trial.compute(space.steps[ds_lam_flat.key])
        trial.values["ds_lam"] = to_step(setting * flat, ds_lam.step)
        return trial

    thickness = 2 * space["ds_b"] / 88
    for _pass in range(2):
        trial = shaped(thickness)
        least = np.minimum(*(trial.compute(space.steps[step.key]) for step in (ds_P_work, ds_P_worn)))
        thickness = thickness * np.clip(np.nan_to_num(space["P_sum"] / least, nan=1), 0.01, 100) ** 0.25
    # Rounded up; or thicker still, where that keeps the spring in its usual proportions.
    thinnest = np.maximum(ds_h.range(space.values)[0], 2 * space["ds_b"] / 100)
    thickness = np.where(space.axis((0, 1)), np.maximum(thickness + ds_h.step, thinnest), thickness)
    found = shaped(to_step(thickness + 0.45 * ds_h.step, ds_h.step))
    space.values |= {choice.key: found[choice.key] for choice in (ds_h, ds_H, ds_lam)}


def _propose_round_the_set(space: Space) -> None:
    space.vary(ds_h, np.unique(to_step(space["D"] / np.arange(60, 135, 5), ds_h.step)), aim=space["D"] / 88)
    space.vary(ds_H, _CONES, aim=1.7, size=lambda ratio: ratio * space["ds_h"])
    flat = space.compute(space.steps[ds_lam_flat.key])
    space.vary(ds_lam, _SETTINGS, aim=0.95, weight=0.5, size=lambda share: share * flat)


def propose(space: Space) -> None:
    propose_ring(space, outer_shares=(0.91, 1), pivots=(0, 0.12, 0.25, 0.4))
    if space.is_free(ds_h, ds_H, ds_lam):
        _propose_for_the_force(space)
    else:
        _propose_round_the_set(space)
    # The petals' tips must clear the shaft, and still leave a lever.
    b, c = space["ds_b"], space["ds_c"]
    space.vary(
        ds_e,
        (2.45, 3.5),
        aim=3.5,
        weight=0.3,
        size=lambda lever: np.clip(c - lever * (b - c), b / 4.5, b / 2.55),
    )
    space.prefer(lambda v: 30 * np.log(v["ds_P_work"] / (1.03 * v["P_sum"])) ** 2)
    # A pedal that grows heavier on its way down is what a diaphragm is meant to cure.
    space.prefer(lambda v: 10 * np.maximum(v["ds_P_off"] / v["ds_P_work"] - 1, 0))
