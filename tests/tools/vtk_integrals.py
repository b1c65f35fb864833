"""Prints what VTK itself makes of a .vtu file: its area in three ways, and the integral of u."""

import json
import math
import sys

from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def total(algorithm, name):
    algorithm.Update()
    array = algorithm.GetOutput().GetCellData().GetArray(name)
    return math.fsum(array.GetValue(i) for i in range(array.GetNumberOfTuples()))


reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
integrals, sizes = vtkIntegrateAttributes(), vtkCellSizeFilter()
for algorithm in [integrals, sizes]:
    algorithm.SetInputConnection(reader.GetOutputPort())
areas = [total(integrals, "Area"), total(sizes, "Area"), total(reader, "volume")]
print(json.dumps({"areas": areas, "mass": total(integrals, "u")}))
