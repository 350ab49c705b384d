"""The candidates that method 1's automatic design tries, where they differ from method 2's."""

from dataclasses import replace

import numpy as np

from calculations.methods.sections import coil, damper, diaphragm, diaphragm_search, gearbox, hub, linings
from calculations.methods.space import Space, to_step

mu = replace(linings.mu, usual=None)
dl = replace(coil.dl, usual=None)
ds_lam = replace(diaphragm.ds_lam, low=0.7 * diaphragm.ds_lam_flat, high=1.3 * diaphragm.ds_lam_flat)


def for_linings(space: Space) -> None:
    linings.propose_size(space)
    space.vary(linings.beta)
    space.vary(mu, (0.3, 0.32, 0.35, 0.38, 0.4, 0.42, 0.45, 0.48, 0.5))


def for_coil(space: Space) -> None:
    coil.propose_spring(space)
    space.vary(dl)


def for_diaphragm(space: Space) -> None:
    diaphragm_search.propose_ring(space, outer_shares=(0.92, 1), pivots=(0, 0.12, 0.25, 0.4))
    space.vary(diaphragm.ds_e, [3.5], size=lambda ratio: space["ds_b"] / ratio)
    usual = np.clip(space["D"] / np.array((76, 82, 88, 94, 99, 107)), *diaphragm.ds_h.range(space.values))
    beyond = space["D"] / np.array((62, 70, 90, 120))
    space.vary(
        diaphragm.ds_h, np.unique(to_step(np.append(usual, beyond), diaphragm.ds_h.step)), aim=usual[2]
    )
    space.vary(diaphragm.ds_H, (1.52, 1.6, 1.7, 1.8, 1.98), size=lambda ratio: ratio * space["ds_h"])
    flat = space.compute(diaphragm.ds_lam_flat)
    space.vary(ds_lam, (0.8, 1), aim=1, size=lambda share: share * flat)
    space.prefer(lambda v: 10 * np.log(v["ds_P_work"] / (1.05 * v["P_sum"])) ** 2)


def for_damper(space: Space) -> None:
    space.vary(damper.dm_R, (0.31, 0.35, 0.39), size=lambda share: share * space["d"])
    space.vary(damper.dm_d, aim=2)
    space.vary(damper.dm_D, (4, 4.5, 5, 5.5), aim=5, weight=0.3, size=lambda index: index * space["dm_d"])
    space.vary(damper.dm_z)


def for_hub(space: Space) -> None:
    ratios = (1.15, 1.2, 1.25, 1.3, 1.35)
    if space.is_set(hub.sp_D):
        space.vary(hub.sp_d, ratios, size=lambda ratio: space["sp_D"] / ratio)
    least = max(np.ceil(hub.shaft_d.formula.evaluate(space.values)), hub.sp_d.range(space.values)[0])
    # Splines that are set short or narrow may need a far thicker shaft.
    cramped = any(map(space.is_set, (hub.sp_l, hub.sp_z, hub.sp_b)))
    extra = (0, 1, 2, 4, 7, 12, 18, 25, 33, 42) if cramped else (0, 1, 2, 4, 7, 12)
    space.vary(hub.sp_d, least + np.array(extra), aim=least, weight=4 * (extra[-1] / 12) ** 2)
    space.vary(hub.sp_D, ratios, size=lambda ratio: ratio * space["sp_d"])
    space.vary(hub.sp_l, (1, 1.2, 1.4, 1.6, 1.8, 2), size=lambda ratio: ratio * space["sp_D"])
    space.vary(hub.sp_z, (8, 10, 16), aim=10, weight=4)
    space.vary(
        hub.sp_b,
        (0.5, 0.6, 0.7),
        aim=0.5,
        weight=0.3,
        size=lambda share: share * np.pi * space["sp_d"] / space["sp_z"],
    )


def for_gearbox(space: Space) -> None:
    space.vary(gearbox.phi)
