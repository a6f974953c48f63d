using System.IO.Compression;
using static MaNotebooks.Data.NumpyHeader;

namespace MaNotebooks.Data;

/// <summary>Reads NumPy's .npy format, versions 1 to 3, and the .npz archives of it.</summary>
internal static class NumpyReader
{
    public const string Pickled = "a Python pickle, which is never loaded, since loading one can run any code";

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    public static ArraySet Read(Unpacking file, byte[] bytes) => file.Guard("NumPy .npy file", () =>
    {
        var arrays = new ArraySet(file.Path);
        Add(arrays, Path.GetFileNameWithoutExtension(file.Path), bytes, file);
        return arrays;
    });

    public static ArraySet Read(Unpacking file, ZipArchive zip)
    {
        var arrays = new ArraySet(file.Path);
        foreach (ZipArchiveEntry entry in zip.Entries)
        {
            if (entry.FullName.EndsWith(".npy", StringComparison.Ordinal))
                Add(arrays, entry.FullName[..^".npy".Length], file.ReadAll(entry), file);
            else
                arrays.PassOver(entry.FullName, "not an array");
        }

        return arrays;
    }

    private static void Add(ArraySet arrays, string name, ReadOnlySpan<byte> bytes, Unpacking file)
    {
        var (type, firstIsFastest, shape, start) = NumpyHeader.Read(bytes);
        List<Field> fields = [];
        int recordSize = AddFields(fields, name, type, [], 0);
        if (fields.Any(field => field.Kind == 'O'))
        {
            arrays.PassOver(name, Pickled);
            return;
        }

        ReadOnlySpan<byte> data = Data(name, bytes[start..], shape, recordSize);
        if (Recognises(bytes[(start + data.Length)..]))
        {
            data = JoinedSaves(arrays, name, bytes, fields, recordSize);
            (shape, firstIsFastest) = ([data.Length / recordSize], false);
        }
        else if (start + data.Length < bytes.Length)
        {
            arrays.Notes.Add(Invariant($"{bytes.Length - start - data.Length} bytes after the array were not read."));
        }

        double count = shape.Aggregate(1.0, (product, length) => product * length);
        foreach (Field field in fields.Where(field => !field.Name.EndsWith('.')))
        {
            bool isComplex = field.Kind == 'c';
            var number = new NumberType(isComplex ? 'f' : field.Kind, field.Size / (isComplex ? 2 : 1), field.IsBigEndian);
            if (!number.IsKnown || (firstIsFastest && field.Shape.Length > 0 && shape.Length > 1))
            {
                arrays.PassOver(field.Name, field.Kind is 'U' or 'S' ? "text" : "of a type that is not read");
                continue;
            }

            file.CountNumbers(count * field.Count * (isComplex ? 2 : 1));
            double[] real = Numbers(data, number, field, (int)count, recordSize, 0);
            double[]? imaginary = isComplex ? Numbers(data, number, field, (int)count, recordSize, number.Size) : null;
            arrays.Add(NamedArray.Of(field.Name, [.. shape, .. field.Shape],
                firstIsFastest && field.Shape.Length == 0, real, imaginary));
        }
    }

    private static ReadOnlySpan<byte> Data(string name, ReadOnlySpan<byte> rest, int[] shape, int recordSize) =>
        shape.Aggregate((double)recordSize, (size, length) => size * length) is var size && size <= rest.Length
            ? rest[..(int)size]
            : throw new InvalidDataException($"{InputFileException.Quote(name)} has fewer numbers than its shape says");

    // numpy.save appends to an open file. Only lists of the same records are surely more rows of one table.
    private static byte[] JoinedSaves(ArraySet arrays, string name, ReadOnlySpan<byte> rest,
        List<Field> fields, int size)
    {
        List<byte> joined = [];
        int saves = 0;
        for (; !rest.IsEmpty; saves++)
        {
            var (type, _, shape, start) = NumpyHeader.Read(rest);
            List<Field> own = [];
            AddFields(own, name, type, [], 0);
            bool isAlike = own.Select(Layout).SequenceEqual(fields.Select(Layout));
            if (type is string || size == 0 || shape.Length > 1 || !isAlike)
            {
                throw new InputFileException(arrays.Path, null, "it holds several arrays, saved one after another, and "
                    + "does not say how they belong together. Join them, or save them by name with numpy.savez.");
            }

            ReadOnlySpan<byte> data = Data(name, rest[start..], shape, size);
            joined.AddRange(data);
            rest = rest[(start + data.Length)..];
        }

        arrays.Notes.Add(Invariant($"its {saves} arrays have the same fields, and were read as one table."));
        return [.. joined];

        static Field Layout(Field field) => field with { Shape = [] };
    }

    // A field may be a small array in each record, such as a sweep.
    private static double[] Numbers(ReadOnlySpan<byte> bytes, NumberType number, Field field,
        int records, int recordSize, int part)
    {
        if (field.Shape.Length == 0)
            return number.Read(bytes, records, field.Offset + part, recordSize);
        double[] numbers = new double[records * field.Count];
        for (int record = 0; record < records && field.Count > 0; record++)
        {
            number.Read(bytes, field.Count, record * recordSize + field.Offset + part, field.Size)
                .CopyTo(numbers, record * field.Count);
        }

        return numbers;
    }
}
