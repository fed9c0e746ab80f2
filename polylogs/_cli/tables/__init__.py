"""Tables as people save them, read as they arrive. Nothing here knows what the numbers are for.

`rows` finds where a row ends, `cells` splits one, `separators` and `header` find the layout from
the first few, `columns` the chosen cells, and `decimals` spells each for the number parser.
"""

from polylogs._cli.tables.cells import opens_table
from polylogs._cli.tables.columns import Column
from polylogs._cli.tables.decimals import DECIMAL_MARKS
from polylogs._cli.tables.reader import Point, read_table

__all__ = ["DECIMAL_MARKS", "Column", "Point", "opens_table", "read_table"]
