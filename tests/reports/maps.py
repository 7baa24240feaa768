import base64
import json


def drawn(layer):
    """What a map or a layer hands to the script that draws it."""
    (data,) = (child.data for child in layer._children.values() if hasattr(child, "what"))
    return json.loads(base64.b64decode(data))
