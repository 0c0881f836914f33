"""Writes a file of each format whose decoder comes from a jar, into the given folder."""
import sys

import numpy as np
from PIL import Image

folder = sys.argv[1]
pixels = np.random.default_rng(1).integers(0, 256, (192, 256, 3), dtype="uint8")
image = Image.fromarray(pixels)
for name in ("a.png", "a.jpg", "a.webp", "a.tif"):
    image.save(f"{folder}/{name}")
image.convert("CMYK").save(f"{folder}/cmyk.jpg")
image.save(f"{folder}/jpeg.tif", compression="jpeg")
np.save(f"{folder}/tensor.npy", pixels)
