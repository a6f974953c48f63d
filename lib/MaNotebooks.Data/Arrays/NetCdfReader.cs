using System.Text;

namespace MaNotebooks.Data;

/// <summary>
/// Reads NetCDF's classic format, and its variants with 64-bit offsets and 64-bit data. NetCDF-4 is HDF5.
/// </summary>
internal sealed class NetCdfReader(Unpacking file, byte[] bytes)
{
    private const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12, MostDimensions = 32;
    private const char Text = 'c';

    // The types in the order of their codes, from 1, each with what is left where nothing was written.
    private static readonly (char Kind, int Size, double Fill)[] Types =
    [
        ('i', 1, -127), (Text, 1, 0), ('i', 2, -32767), ('i', 4, -2147483647), ('f', 4, 9.9692099683868690e36),
        ('f', 8, 9.9692099683868690e36), ('u', 1, 255), ('u', 2, 65535), ('u', 4, 4294967295),
        ('i', 8, -9223372036854775806), ('u', 8, 18446744073709551614),
    ];

    private readonly int countSize = bytes[3] == 5 ? 8 : 4, offsetSize = bytes[3] == 1 ? 4 : 8;
    private int at = 4;

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("CDF"u8) && bytes is [_, _, _, 1 or 2 or 5, ..];

    public static ArraySet Read(Unpacking file, byte[] bytes) =>
        file.Guard("NetCDF file", () => new NetCdfReader(file, bytes).ReadAll());

    private static InvalidDataException Broken() => new("its header is not whole");

    private static double Padded(double size) => 4 * Math.Ceiling(size / 4);

    private ArraySet ReadAll()
    {
        double records = Integer(countSize);
        List<(string Name, int Length)> dimensions = List(DimensionTag, () => (Name(), Count()));
        ArrayAttributes ofFile = Attributes(parent: null);
        List<Variable> variables = List(VariableTag, () => NextVariable(dimensions, ofFile));

        // A record holds a slab of each record variable, padded unless there is only one.
        Variable[] inRecords = [.. variables.Where(variable => variable.IsInRecords)];
        double recordSize = inRecords is [var only] ? only.SlabSize : inRecords.Sum(one => Padded(one.SlabSize));

        // A file that was streamed does not count its records.
        if (records < 0 && inRecords.Length > 0)
            records = Math.Max(0, Math.Floor((bytes.Length - inRecords.Min(one => one.Start)) / recordSize));

        var arrays = new ArraySet(file.Path);
        foreach (Variable variable in variables)
        {
            if (variable.Type.Kind == Text)
                arrays.PassOver(variable.Name, "text");
            else
                arrays.Add(ArrayOf(variable, variable.IsInRecords ? records : 1, recordSize));
        }

        return arrays;
    }

    private NamedArray ArrayOf(Variable variable, double slabs, double recordSize)
    {
        if (slabs > 0 && !(variable.Start + (slabs - 1) * recordSize + variable.SlabSize <= bytes.Length))
            throw new InvalidDataException($"it ends inside {InputFileException.Quote(variable.Name)}");
        NumberType type = variable.Type;
        int inSlab = (int)(variable.SlabSize / type.Size);
        file.CountNumbers(slabs * inSlab);
        double[] numbers = new double[(int)slabs * inSlab];
        for (int slab = 0; slab < slabs; slab++)
        {
            int start = (int)(variable.Start + slab * recordSize);
            type.Read(bytes, inSlab, start, type.Size).CopyTo(numbers, slab * inSlab);
        }

        int[] shape = variable.IsInRecords ? [(int)slabs, .. variable.Shape[1..]] : variable.Shape;
        var stored = NamedArray.Of(variable.Name, shape, false, numbers, dimensions: variable.Dimensions);
        return variable.Attributes.Unpack(stored, type, variable.Fill);
    }

    private Variable NextVariable(List<(string Name, int Length)> all, ArrayAttributes ofFile)
    {
        string name = Name();
        int rank = Count() is <= MostDimensions and var count ? count : throw Broken();
        var own = Enumerable.Range(0, rank).Select(_ => Count() is var id && id < all.Count ? all[id] : throw Broken())
            .ToArray();
        ArrayAttributes attributes = Attributes(ofFile);
        var (type, fill) = NextType();

        // The stored size is of no use: it is padded, and wrong for a large variable.
        Integer(countSize);
        double start = Integer(offsetSize);
        int[] shape = [.. own.Select(dimension => dimension.Length)];
        return start < 0 || shape.Skip(1).Contains(0) ? throw Broken()
            : new Variable(name, shape, [.. own.Select(dimension => dimension.Name)], attributes, type, fill, start);
    }

    private ArrayAttributes Attributes(ArrayAttributes? parent)
    {
        var attributes = new ArrayAttributes(parent);
        for (int left = ListLength(AttributeTag); left > 0; left--)
        {
            string name = Name();
            NumberType type = NextType().Type;
            int count = Count();
            ReadOnlySpan<byte> content = Take((double)count * type.Size);
            if (type.Kind == Text)
                attributes.Texts[name] = Encoding.UTF8.GetString(content).TrimEnd('\0');
            else
                attributes.Numbers[name] = type.Read(content, count, 0, type.Size);
        }

        return attributes;
    }

    private List<T> List<T>(int tag, Func<T> next)
    {
        List<T> items = [];
        for (int left = ListLength(tag); left > 0; left--)
            items.Add(next());
        return items;
    }

    // An absent list is two zeros.
    private int ListLength(int tag) =>
        (Integer(4), Count()) is var (found, length) && (found == tag || length == 0) ? length : throw Broken();

    private (NumberType Type, double Fill) NextType()
    {
        var (kind, size, fill) = Integer(4) is >= 1 and <= 11 and var code ? Types[(int)code - 1] : throw Broken();
        return (new NumberType(kind, size, IsBigEndian: true), fill);
    }

    private string Name() => Encoding.UTF8.GetString(Take(Count()));

    private int Count() => Integer(countSize) is >= 0 and <= int.MaxValue and var count ? (int)count : throw Broken();

    private double Integer(int size) => new NumberType('i', size, IsBigEndian: true).Read(Take(size), 1, 0, size)[0];

    private ReadOnlySpan<byte> Take(double size)
    {
        ReadOnlySpan<byte> taken = Padded(size) <= bytes.Length - at ? bytes.AsSpan(at, (int)size) : throw Broken();
        at += (int)Padded(size);
        return taken;
    }

    // The dimension of length zero is the one that grows by records.
    private sealed record Variable(string Name, int[] Shape, string[] Dimensions, ArrayAttributes Attributes,
        NumberType Type, double Fill, double Start)
    {
        public bool IsInRecords => Shape is [0, ..];

        public double SlabSize => Shape.Aggregate((double)Type.Size, (size, length) => size * Math.Max(length, 1));
    }
}
