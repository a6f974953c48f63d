"""Writes the scan of WithSmallScan.cs as Python's libraries save it. Run it in this folder.

It needs numpy, scipy, pandas, xarray, netCDF4, h5py and hdf5plugin.
"""
import json

import h5py
import hdf5plugin
import netCDF4
import numpy as np
import pandas as pd
import scipy.io
import xarray as xr

XS, YS, BAND = np.array([-10.0, -5, 0, 5]), np.array([-2.5, 0, 2.5]), np.array([27.9e9, 28e9, 28.1e9])


def value(x, y, hertz=28e9):
    return 0.25 + x / 64 + 1j * (0.125 + y / 8 + (hertz - 28e9) / 1e8)


X, Y = (mesh.ravel() for mesh in np.meshgrid(XS, YS))
H = value(X, Y)
COLUMNS = {"x": X, "y": Y, "re": H.real, "im": H.imag}
SQUARE = value(XS[:3, None], YS[None, :])  # x runs down the rows, against meshgrid's convention
CUBE = value(XS[:3, None, None], YS[None, None, :], BAND[None, :, None])  # x, frequency, y


def netcdf_list(name, form, length=12, kinds=None, attributes=None):
    with netCDF4.Dataset(name, "w", format=form) as file:
        file.createDimension("point", length)
        for key, numbers in COLUMNS.items():
            variable = file.createVariable(key, (kinds or {}).get(key, "f8"), ["point"])
            variable.setncatts((attributes or {}).get(key, {}))
            variable[:12] = numbers


def netcdf():
    packed = {"re": {"scale_factor": 1 / 64, "add_offset": 0.25}, "im": {"scale_factor": np.float32(1 / 16)}}
    for name, form, kinds in [
        ("classic", "NETCDF3_CLASSIC", {"x": "i1", "y": "f4", "re": "i2", "im": "i4"}),
        ("offset64", "NETCDF3_64BIT_OFFSET", {"x": "i2", "re": "i1", "im": "i2"}),
        ("data64", "NETCDF3_64BIT_DATA", {"x": "i8", "re": "i2", "im": "i2"}),
        ("netcdf4", "NETCDF4", {"x": "i4", "y": "f4", "re": "i2", "im": "i2"}),
    ]:
        netcdf_list(f"{name}-records.nc", form, None, kinds, packed)
    netcdf_list("classic-unfilled.nc", "NETCDF3_CLASSIC", 14, {"re": "f4"})
    netcdf_list("netcdf4-unfilled.nc", "NETCDF4", 14, {"re": "f4"})
    netcdf_list("netcdf4-ragged.nc", "NETCDF4", None)
    with netCDF4.Dataset("netcdf4-ragged.nc", "a") as file:
        file["x"][12] = 0
    netcdf_list("feet.nc", "NETCDF3_CLASSIC", attributes={"x": {"units": "ft"}, "y": {"units": "ft"}})

    # Each of the last four rows is marked in another way.
    with scipy.io.netcdf_file("marked.nc", "w") as file:
        file.createDimension("point", 16)
        x, y, re, im = (file.createVariable(key, kind, ["point"]) for key, kind in zip(COLUMNS, "bfdd"))
        x[:] = np.uint8(np.r_[X, 0, 0, 0, 100] + 130).view("i1")
        x._Unsigned, x.add_offset, x.valid_range = "true", -130.0, np.uint8([100, 200]).view("i1")
        y[:], y.missing_value = np.r_[Y, -99.9, 0, 0, 0], np.float64(-99.9)
        re[:], re._FillValue = np.r_[H.real, 0, -1, 0, 0], np.float64(-1)
        im[:], im.valid_max = np.r_[H.imag, 0, 0, 7, 0], 5.0

    # One record variable alone is not padded.
    with netCDF4.Dataset("one-record.nc", "w", format="NETCDF3_CLASSIC") as file:
        for key, length in {"y": None, "x": 3, "complex": 2}.items():
            file.createDimension(key, length)
        file.createVariable("x", "f8", ["x"])[:] = XS[:3]
        field = file.createVariable("field", "i1", ["y", "x", "complex"])
        field.scale_factor = 1 / 64
        field[:] = np.stack([SQUARE.T.real, SQUARE.T.imag], axis=-1)

    cube = xr.Dataset(
        {"mag": (("x", "freq", "y"), 20 * np.log10(abs(CUBE)), {"units": "dBV/m"}),
         "phase": (("y", "freq", "x"), np.degrees(np.angle(CUBE.T)), {"units": "degrees"})},
        {"x": ("x", XS[:3] / 1000, {"units": "m"}), "y": ("y", YS / 10, {"units": "centimeters"}),
         "freq": ("freq", BAND / 1e9, {"units": "GHz"})})
    cube.to_netcdf("xarray-units.nc")
    cube.to_netcdf("xarray-classic.nc", engine="scipy")
    with open("xarray.json", "w") as file:
        json.dump(cube.to_dict(), file)
    grid = value(*np.meshgrid(XS, YS))
    grid[2, 2:] = np.nan + 1j * np.nan
    xr.Dataset({"re": (("y", "x"), grid.real), "im": (("y", "x"), grid.imag)}, {"x": XS, "y": YS}) \
        .to_netcdf("xarray-stopped.nc")
    xr.Dataset({"field": (("x", "y"), SQUARE)}).to_netcdf("xarray-no-axes.nc", auto_complex=True)


def hdf5_list(name, opened=None, **stored):
    with h5py.File(name, "w", **opened or {}) as file:
        for key, numbers in {"x": X, "y": Y, "h": H}.items():
            file.create_dataset(key, data=numbers, **stored)


def hdf5():
    hdf5_list("user-block.h5", {"userblock_size": 2048})
    hdf5_list("lzf.h5", compression="lzf")
    hdf5_list("checked.h5", {"libver": ("v110", "v110")}, compression="gzip", shuffle=True, fletcher32=True)
    hdf5_list("newest.h5", {"libver": "latest"}, compression="gzip")
    hdf5_list("zstd.h5", **hdf5plugin.Zstd())

    # LZF cannot shrink these chunks, and leaves them as they are.
    with h5py.File("lzf-skipped.h5", "w") as file:
        noise = 1e-9 * np.random.default_rng(1).normal(size=(2, 12))
        file.create_dataset("x", data=X + noise[0], compression="lzf", chunks=(1,))
        file.create_dataset("y", data=Y, compression="lzf", shuffle=True)
        file.create_dataset("h", data=H + noise[1] + 1j * noise[0], compression="lzf", shuffle=True, chunks=(1,))
        assert file["x"].id.get_chunk_info(0).filter_mask == 1 and file["h"].id.get_chunk_info(0).filter_mask == 2

    with h5py.File("odd-integers.h5", "w") as file:
        kind = h5py.h5t.STD_I16BE.copy()
        kind.set_precision(11)
        kind.set_offset(3)
        h5py.Dataset(h5py.h5d.create(file.id, b"x", kind, h5py.h5s.create_simple((12,))))[:] = X.astype(int)
        file["y"], file["h"] = Y, H

    with h5py.File("strings.h5", "w") as file:
        kinds = [("who", h5py.string_dtype()), ("x", ">f4"), ("tag", "S3"), ("y", "f8"), ("h", "c16")]
        file["scan"] = np.array([("Zoe", x, b"ok", y, h) for x, y, h in zip(X, Y, H)], kinds)
        file.attrs.update(units="mm", frequency_ghz=28)

    with h5py.File("stopped.h5", "w") as file:
        for key, numbers in COLUMNS.items():
            file.create_dataset(key, (14,), "f8", fillvalue=np.nan if key == "re" else 0)[:12] = numbers

    with h5py.File("scales.h5", "w") as file:
        file["across"], file["up"], file["field"] = XS[:3], YS, SQUARE
        for dimension, key in zip(file["field"].dims, ["across", "up"]):
            file[key].make_scale()
            file[key].attrs["units"] = "mm"
            dimension.attach_scale(file[key])

    with h5py.File("labels.h5", "w") as file:
        file["x"], file["y"], file["field"] = XS[:3], YS, SQUARE
        file["field"].dims[0].label, file["field"].dims[1].label = "x", "y"

    # As openEMS lays its dumps out: component, z, y and x; or with the order spelled out.
    with h5py.File("components.h5", "w") as file:
        file["Mesh/x"], file["Mesh/y"], file["Mesh/z"] = XS, YS, [80.0]
        for i, hertz in enumerate(BAND):
            field = value(XS, YS[:, None], hertz) * np.reshape([7, 1, 9], (3, 1, 1, 1))
            for key, part in {"real": field.real, "imag": field.imag}.items():
                file.create_dataset(f"FieldData/FD/f{i}_{key}", data=part).attrs["frequency"] = [hertz]
    with h5py.File("spelled-order.h5", "w") as file:
        file["Mesh/x"], file["Mesh/y"], file["Mesh/z"] = XS[:3], YS, [80.0]
        field = SQUARE[:, :, None] * np.reshape([7, 1, 9], (3, 1, 1, 1))
        file.create_dataset("FieldData/FD/f0", data=field).attrs["d_order"] = "NXYZ"

    # As Meep does: the two parts apart, x first, and no axes.
    with h5py.File("parts.h5", "w") as file:
        field = value(XS[:, None], YS)
        file["ez_0.r"], file["ez_0.i"] = field.real, field.imag


def matlab():
    other = {"re": H.imag, "im": H.real}
    scipy.io.savemat("s11-struct.mat", {"x": X, "y": Y, "S21": H, "S11": other})
    scipy.io.savemat("reference-struct.mat", {"x": X, "y": Y, "H": H, "reference": other}, do_compression=True)

    # A cell array of structs, in the layout of MATLAB's save -v7.3.
    with h5py.File("cells-73.mat", "w", userblock_size=512) as file:
        cells = [file.create_group(f"#refs#/{letter}") for letter in "abc"]
        for cell, x, y, h in zip(cells, X, Y, H):
            cell.attrs["MATLAB_class"] = np.bytes_("struct")
            cell["x"], cell["y"] = [[x]], [[y]]
            cell["h"] = np.array([[(h.real, h.imag)]], [("real", "f8"), ("imag", "f8")])
        file["scan"] = np.array([[cell.ref for cell in cells]], h5py.ref_dtype)
        file["scan"].attrs["MATLAB_class"] = np.bytes_("cell")
    with open("cells-73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def numpy():
    records = np.rec.fromarrays([X, Y, H], names="x,y,h")
    for name, saves in {"appended.npy": [records[:5], records[5], records[6:]], "three-saves.npy": [X, Y, H]}.items():
        with open(name, "wb") as file:
            for array in saves:
                np.save(file, array)
    field = np.asfortranarray(value(XS[:3], YS[:, None]).astype(">c8"))
    np.savez_compressed("fortran.npz", x=XS[:3].astype("i2"), y=YS.astype("f2"), field=field)
    np.savez("flat.npz", x=XS, y=YS, h=H)
    np.savetxt("matrix.txt", value(XS, YS[:, None]))


def tables():
    frame = pd.DataFrame(COLUMNS)
    for orient in ["records", "columns", "index", "split", "table", "values"]:
        frame.to_json(f"pandas-{orient}.json", orient=orient)
    frame.to_json("pandas-lines.jsonl", orient="records", lines=True)
    rows = [list(COLUMNS), *frame.values.tolist(), [0, 0, None, None], [0, 0, np.nan, np.nan]]
    with open("header-row.json", "w") as file:
        json.dump({"unit": "mm", "frequency": "28 GHz", "rows": rows}, file)


for write in [netcdf, hdf5, matlab, numpy, tables]:
    write()
