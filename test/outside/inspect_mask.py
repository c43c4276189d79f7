"""Prints, as JSON, what ezdxf makes of a DXF file, or Python's XML parser of an SVG file."""
import json
import math
import sys
from xml.etree import ElementTree

import ezdxf
from ezdxf.math import bulge_to_arc


def signed_area(polyline):
    points = list(polyline.get_points("xyb"))
    area = 0
    for (x, y, bulge), (next_x, next_y, _) in zip(points, points[1:] + points[:1]):
        area += (x * next_y - next_x * y) / 2
        if bulge:
            radius = bulge_to_arc((x, y), (next_x, next_y), bulge)[3]
            sweep = 4 * math.atan(bulge)
            area += radius**2 * (sweep - math.sin(sweep)) / 2
    return area


def inspect_dxf(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    space = document.modelspace()
    return {
        "findings": [finding.message for finding in audit.errors + audit.fixes],
        "unit": document.header["$INSUNITS"],
        "kinds": sorted({f"{entity.dxf.layer} {entity.dxftype()}" for entity in space}),
        "loops": [{"closed": each.closed, "area": signed_area(each)} for each in space.query("LWPOLYLINE")],
        "circles": [[*each.dxf.center.vec2, each.dxf.radius] for each in space.query("CIRCLE")],
    }


def inspect_svg(path):
    return [[element.tag.split("}")[1], (element.text or "").strip()] for element in ElementTree.parse(path).iter()]


print(json.dumps((inspect_svg if sys.argv[1].endswith(".svg") else inspect_dxf)(sys.argv[1])))
