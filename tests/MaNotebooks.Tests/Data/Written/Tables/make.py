"""Writes the files that WrittenTableTests reads: WithSmallScan's scan, as other programs save it.

Run it in this folder. It needs pandas, openpyxl, XlsxWriter, xlwt, msoffcrypto-tool, scikit-rf and LibreOffice.
"""
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import skrf
import xlsxwriter
import xlwt
from msoffcrypto.format.ooxml import OOXMLFile

BAND = np.array([27.9e9, 28e9, 28.1e9])


def value(x, y, hertz=28e9):
    return 0.25 + x / 64 + 1j * (0.125 + y / 8 + (hertz - 28e9) / 1e8)


HEADER = ["x_mm", "y_mm", "re", "im"]
ROWS = [[x, y, value(x, y).real, value(x, y).imag] for y in (-2.5, 0, 2.5) for x in (-10, -5, 0, 5)]


def with_openpyxl(name, change):
    book = openpyxl.Workbook()
    for row in [HEADER, *ROWS]:
        book.active.append(row)
    change(book.active)
    book.save(name)


def hide_and_style(sheet):
    sheet.row_dimensions[5].hidden = True
    sheet["XFD1"].font = openpyxl.styles.Font(bold=True)
    sheet["A40000"].font = openpyxl.styles.Font(bold=True)


def spoil(sheet):
    for cell in sheet[4]:
        cell.value = "#N/A"


def with_formulas(name, calculated):
    with xlsxwriter.Workbook(name) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        for i, row in enumerate(ROWS, 1):
            sheet.write_row(i, 0, row)
            sheet.write_formula(i, 1, f"={row[1]}*1", None, row[1] if calculated else 0)


def rewritten(source, name, changes):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            text = old.read(part).decode()
            for before, after in changes.items():
                text = text.replace(before, after)
            new.writestr(part, text)


def workbooks():
    pd.DataFrame(ROWS, columns=HEADER).to_excel("pandas.xlsx", engine="xlsxwriter")
    with_openpyxl("hidden-row.xlsx", hide_and_style)
    with_openpyxl("error-row.xlsx", spoil)
    with_openpyxl("formula-without-result.xlsx", lambda sheet: sheet.cell(3, 2, "=B2"))
    with_formulas("formulas.xlsx", calculated=True)
    with_formulas("placeholders.xlsx", calculated=False)
    rewritten("pandas.xlsx", "no-width.xlsx", {"<sheetData>": '<cols><col min="1" max="2"/></cols><sheetData>'})
    rewritten("pandas.xlsx", "strict.xlsx", {
        "schemas.openxmlformats.org/spreadsheetml/2006": "purl.oclc.org/ooxml/spreadsheetml",
        "schemas.openxmlformats.org/officeDocument/2006": "purl.oclc.org/ooxml/officeDocument"})
    with open("pandas.xlsx", "rb") as plain, open("password.xlsx", "wb") as locked:
        OOXMLFile(plain).encrypt("antenna", locked)

    book = xlwt.Workbook()
    sheet = book.add_sheet("scan")
    for i, row in enumerate([HEADER, *ROWS]):
        for j, cell in enumerate(row):
            sheet.write(i + (i > 2), j, cell)
    for j in range(4):
        sheet.row(3).set_cell_error(j, "#N/A!")
    book.save("error-row.xls")

    # LibreOffice calculates the formula as it converts.
    for kind in "xlsx", "xls":
        subprocess.run(["soffice", "--headless", "--convert-to", kind, "--outdir", "libreoffice",
                        "formula-without-result.xlsx"], check=True)


def prints():
    frame = pd.DataFrame(ROWS, columns=HEADER)
    frame.to_csv("pandas.csv")
    shuffled = frame.sample(frac=1, random_state=1)
    Path("pandas-printed.txt").write_text(shuffled.to_string(show_dimensions=True) + "\n")
    Path("pandas-shortened.txt").write_text(frame.to_string(max_rows=8) + "\n")
    np.savetxt("numpy-complex.csv", [[x, y, re + 1j * im] for x, y, re, im in ROWS], "%.6e", ",", header="x_mm,y_mm,h")


def sweeps():
    """Entry (i, j) of each matrix is the value at x = i and y = j, so that each tells where it belongs."""
    for ports, form, version in (2, "ri", "1.0"), (2, "db", "2.0"), (3, "ma", "2.1"), (12, "ri", "1.0"):
        to, source = np.mgrid[1:ports + 1, 1:ports + 1]
        s = [value(to, source, hertz) for hertz in BAND]
        network = skrf.Network(frequency=skrf.Frequency.from_f(BAND, unit="Hz"), s=s, z0=75, name="sweep")
        text = network.write_touchstone(return_string=True, form=form, version=version)
        Path(f"x0mm_y0mm_{form}.s{ports}p").write_text(text)


workbooks()
prints()
sweeps()
