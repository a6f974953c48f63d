using PureHDF;
using PureHDF.VOL.Native;

namespace MaNotebooks.Data;

/// <summary>Turns the datasets of one HDF5 file into arrays.</summary>
internal sealed class HdfDatasets(Unpacking file, NativeFile root, bool isMatlab)
{
    // Every dataset has a fill value. One that could be a measurement, such as the usual zero, marks no gap.
    private const double SmallestFill = 999;

    private readonly HdfAttributes described = new(root);

    // The arrays whose first dimension may grow, each with its group and that dimension's name.
    private readonly List<(NamedArray Array, (ArrayAttributes Group, string Name) Dimension)> growing = [];

    /// <summary>A dataset's dimensions, once it is known to be within the limit and packed in a known way.</summary>
    public int[] ShapeOf(string name, IH5Dataset dataset, bool isReversed)
    {
        HdfFile.RequireKnownFilters(file.Path, name, dataset);
        IH5DataType type = dataset.Type;
        int fields = type.Class == H5DataTypeClass.Compound ? type.Compound.Members.Length : 1;
        double count = dataset.Space.Dimensions.Aggregate(1.0, (product, length) => product * length);
        file.CountNumbers(count * Math.Max(fields, type.Size / (double)sizeof(double)));
        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
            file.Require(dataset.Layout.Chunks.Aggregate((double)type.Size, (product, length) => product * length));
        int[] shape = [.. dataset.Space.Dimensions.Select(length => (int)length)];
        return isReversed ? [.. Enumerable.Reverse(shape)] : shape;
    }

    public void Add(ArraySet arrays, string name, IH5Dataset dataset, ArrayAttributes around)
    {
        ArrayAttributes attributes = HdfAttributes.Of(dataset, around);
        if (HdfAttributes.IsPlaceholder(attributes))
            return;
        if (dataset.Space.Type == H5DataspaceType.Null || dataset.Space.Dimensions.Contains(0ul))
        {
            arrays.PassOver(name, "empty");
            return;
        }

        // NetCDF-4 renames a variable that has a dimension's name without being its coordinate.
        Field[] fields = Fields(name.Replace("_nc4_non_coord_", "", StringComparison.Ordinal), dataset.Type, 0);
        foreach (Field field in fields.Where(field => field.Parts.Length == 0))
            arrays.PassOver(field.Name, "not numbers of a known type");
        if (fields.All(field => field.Parts.Length == 0))
            return;

        // HDF5 has the last index fastest, so MATLAB and Octave write their dimensions backwards.
        bool isReversed = isMatlab || around.Numbers.ContainsKey("OCTAVE_NEW_FORMAT");
        int[] shape = ShapeOf(name, dataset, isReversed);
        string[] dimensions = isReversed ? [] : described.DimensionsOf(dataset, attributes);
        int size = dataset.Type.Size;
        byte[]? fills = dataset.FillValue.Value;
        byte[] bytes = HdfInternals.Bytes(dataset);
        foreach (var (fieldName, parts) in fields.Where(field => field.Parts.Length > 0))
        {
            double[][] numbers =
                [.. parts.Select(part => part.Type.Read(bytes, bytes.Length / size, part.Offset, size))];
            var stored =
                NamedArray.Of(fieldName, shape, isReversed, numbers[0], numbers.ElementAtOrDefault(1), dimensions);
            double fill = fills is null ? 0 : parts[0].Type.Read(fills, 1, parts[0].Offset, size)[0];

            // A table's unit cannot be that of every field, but may be that of its positions.
            ArrayAttributes own = fields.Length == 1 ? attributes : new(attributes);
            NamedArray array = own.Unpack(stored, parts[0].Type, Math.Abs(fill) < SmallestFill ? null : fill);
            arrays.Add(array);
            if (dataset.Space.MaxDimensions is [ulong.MaxValue, ..] && shape[0] > 1 && array.Dimensions is [not "", ..])
                growing.Add((array, (around, array.Dimensions[0])));
        }
    }

    /// <summary>Fills out the arrays that were written less far along a growing dimension than others.</summary>
    public void PadToLongest(ArraySet arrays)
    {
        foreach (var alike in growing.GroupBy(one => one.Dimension, one => one.Array))
        {
            int longest = alike.Max(array => array.Shape[0]);
            foreach (NamedArray array in alike.Where(array => array.Shape[0] < longest))
            {
                file.CountNumbers(2.0 * longest * array.Strides[0]);
                var gaps = Enumerable.Repeat(NamedArray.Gap, (longest - array.Shape[0]) * array.Strides[0]);
                arrays.Arrays[arrays.Arrays.IndexOf(array)] = array with
                {
                    Shape = [longest, .. array.Shape[1..]],
                    Real = [.. array.Real, .. gaps],
                    Imaginary = array.Imaginary is null ? null : [.. array.Imaginary, .. gaps],
                };
            }
        }
    }

    // A complex number is a compound of two parts. Any other compound is a table, with an array for each field.
    private static Field[] Fields(string name, IH5DataType type, int offset)
    {
        if (type.Class != H5DataTypeClass.Compound)
            return [new Field(name, HdfInternals.NumberTypeOf(type) is { } number ? [(number, offset)] : [])];
        CompoundMember[] members = type.Compound.Members;
        Field[] fields = [.. members.SelectMany(one => Fields($"{name}.{one.Name}", one.Type, offset + one.Offset))];
        bool isComplex = members is [{ Name: "r" or "re" or "real" }, { Name: "i" or "im" or "imag" }];
        return isComplex && fields is [{ Parts: [var re] }, { Parts: [var im] }] ? [new Field(name, [re, im])] : fields;
    }

    // It has no parts if it is not a number, and two if it is complex.
    private sealed record Field(string Name, (NumberType Type, int Offset)[] Parts);
}
