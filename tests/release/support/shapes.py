"""Checks JSON against a release's shapes.json, whose notation contains.js explains."""

TYPES = {
    bool: "boolean",
    int: "number",
    float: "number",
    str: "string",
    list: "Array",
    dict: "Object",
    type(None): "null",
}


def faults(value, shape, shapes, path="value"):
    """Yields each place where the value lacks its shape."""
    if isinstance(shape, str) and shape in shapes:
        yield from faults(value, shapes[shape], shapes, path)
    elif isinstance(shape, str):
        if TYPES[type(value)] not in shape.split("|"):
            yield f"{path} is {TYPES[type(value)]}, not {shape}"
    elif not value or type(value) is not type(shape):
        yield f"{path} is {value!r}"
    elif isinstance(shape, list):
        for index, item in enumerate(value):
            yield from faults(item, shape[0], shapes, f"{path}[{index}]")
    else:
        for key, part in shape.items():
            if key in value:
                yield from faults(value[key], part, shapes, f"{path}.{key}")
            else:
                yield f"{path}.{key} is missing"
