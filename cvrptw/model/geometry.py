"""Straight lines over the Earth."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

_EARTH_RADIUS_KM = 6371.0088


def great_circles(origins: ArrayLike, destinations: ArrayLike) -> NDArray[np.float64]:
    """Compute great-circle distances in km. The last axis holds latitude and longitude; the others broadcast."""
    lat, lon = np.moveaxis(np.radians(origins), -1, 0)
    to_lat, to_lon = np.moveaxis(np.radians(destinations), -1, 0)
    haversine = np.sin((to_lat - lat) / 2) ** 2 + np.cos(lat) * np.cos(to_lat) * np.sin((to_lon - lon) / 2) ** 2
    return np.asarray(2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))))


def flat_metres(positions: ArrayLike) -> NDArray[np.float64]:
    """Project latitudes and longitudes on a plane, in metres. It suits places that are near each other."""
    points = np.radians(np.asarray(positions, float))
    return np.asarray(points * (1, np.cos(np.median(points[:, 0]))) * _EARTH_RADIUS_KM * 1000)
