"""What a file holds before normalization."""

from coatom.core.lifting.base_matrices import Lifting
from coatom.formats.hypergraphs import reading
from coatom.formats.hypergraphs.file import Options


def read_file(path, format=None, first_column=0, lift=None, block_rows=None, **options):
    options = Options(format, lifting=Lifting(lift, None, block_rows), **options)
    return reading.read_file(path, options, first_column)


def read_hyperedges(path, format=None, **options):
    return read_file(path, format, **options).hyperedges.raw()
