"""From a picture's data to lines and labels on a sheet."""

from calculations.methods.pictures import Chart, Passport, Picture

from .chart import draw_chart
from .drawings import draw_drawing
from .passport import draw_passport
from .sheet import Sheet


def lay_out(picture: Picture) -> Sheet:
    sheet = Sheet()
    if isinstance(picture, Chart):
        draw_chart(sheet, picture)
    elif isinstance(picture, Passport):
        draw_passport(sheet, picture)
    else:
        draw_drawing(sheet, picture)
    return sheet
