"""Prints GDAL's milliseconds for a viewshed, with the terrain and the result in memory.

Arguments: TERRAIN HEIGHT TARGET_HEIGHT RADIUS CURVATURE MASK_FOLDER. Each line of input is an observer:
row, col, and the top, left, bottom and right of its range. Unless MASK_FOLDER is empty, it gets a
byte for each cell of each range.
"""
import sys
import timeit

import numpy as np
from osgeo import gdal

gdal.UseExceptions()
terrain = gdal.Translate("", sys.argv[1], format="MEM")
height, target_height, radius, curvature = map(float, sys.argv[2:6])
mask_folder = sys.argv[6]
observers = [list(map(int, line.split())) for line in sys.stdin]
west, width, _, north, _, step = terrain.GetGeoTransform()


def viewshed(row, col):
    x, y = west + (col + 0.5) * width, north + (row + 0.5) * step
    return gdal.ViewshedGenerate(
        terrain.GetRasterBand(1), "MEM", "", [], x, y, height, target_height, 1, 0, 0, 255,
        curvature, gdal.GVM_Edge, radius)


def one_pass():
    for row, col, *_ in observers:
        viewshed(row, col)


print(min(timeit.repeat(one_pass, number=1, repeat=3)) * 1000 / len(observers))

for number, (row, col, top, left, bottom, right) in enumerate(observers if mask_folder else []):
    seen = viewshed(row, col)
    x, _, _, y, _, _ = seen.GetGeoTransform()
    first_row, first_col = round((y - north) / step), round((x - west) / width)
    whole = np.zeros((terrain.RasterYSize, terrain.RasterXSize), np.uint8)
    whole[first_row:first_row + seen.RasterYSize, first_col:first_col + seen.RasterXSize] = seen.ReadAsArray()
    whole[top:bottom, left:right].tofile(f"{mask_folder}/{number}.mask")
