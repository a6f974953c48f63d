using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace MaNotebooks.Data;

/// <summary>Reads MATLAB's level-5 .mat format, which is what save -v6 and -v7 write.</summary>
internal static class MatReader
{
    public const string AnObject = "a table or other object; save its columns as arrays";
    private const int HeaderLength = 128, Deepest = 16;
    private const int CellClass = 1, StructClass = 2, CharClass = 4, SparseClass = 5;
    private const int FirstNumberClass = 6, LastNumberClass = 15, OpaqueClass = 17;
    private const int ComplexFlag = 0x800;

    // The text at the start is free, so the version and the byte-order mark after it count too.
    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith("MATLAB 5.0 MAT"u8)
        || (bytes.Length >= HeaderLength
            && bytes[124..HeaderLength] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I']);

    public static ArraySet Read(Unpacking file, byte[] bytes) => file.Guard("MATLAB .mat file", () =>
    {
        if (bytes.Length < HeaderLength || Encoding.ASCII.GetString(bytes, 126, 2) is not ("IM" or "MI"))
            throw new InvalidDataException("its header is not whole");
        var arrays = new ArraySet(file.Path);
        var elements = new MatElements(new ArraySegment<byte>(bytes)[HeaderLength..], isBigEndian: bytes[126] == 'M');
        while (elements.HasMore)
        {
            var (type, content) = elements.Next();
            if (type == MatElements.Compressed)
                (type, content) = elements.Inside(Inflate(content, file)).Next();
            if (type != MatElements.Matrix)
                throw new InvalidDataException("it has a part that is no variable");
            AddVariable(arrays, null, elements.Inside(content), file, 0);
        }

        return arrays;
    });

    private static ArraySegment<byte> Inflate(ArraySegment<byte> packed, Unpacking file)
    {
        using var stream = new ZLibStream(new MemoryStream(packed.Array!, packed.Offset, packed.Count),
            CompressionMode.Decompress);
        ArraySegment<byte> content;
        try
        {
            content = file.ReadAll(stream);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw new InvalidDataException("a compressed variable cannot be unpacked");
        }

        // ZLibStream tests the Adler checksum only if it gets that far, and takes a stream that just stops for whole.
        uint low = 1, high = 0;
        foreach (byte next in content.AsSpan())
            (low, high) = ((low + next) % 65521, (high + low + next) % 65521);
        bool isWhole = packed.Count >= 4 && BinaryPrimitives.ReadUInt32BigEndian(packed[^4..]) == (high << 16 | low);
        return isWhole ? content : throw new InvalidDataException("a compressed variable fails its checksum");
    }

    // A variable is its flags, its dimensions, its name and then what its class holds. A field or cell has no name of
    // its own.
    private static void AddVariable(ArraySet arrays, string? fieldName, MatElements parts, Unpacking file, int depth)
    {
        if (!parts.HasMore)
        {
            arrays.PassOver(fieldName ?? "", "empty");
            return;
        }

        int flags = (int)(long)parts.NextNumbers(file).FirstOrDefault(), kind = flags & 0xFF;
        double[] lengths = kind == OpaqueClass ? [] : parts.NextNumbers(file);
        string ownName = Encoding.UTF8.GetString(parts.Next().Content), name = fieldName ?? ownName;
        double count = lengths.Aggregate(1.0, (product, length) => product * length);
        if (lengths.Length > 32 || !lengths.All(length => length is >= 0 and <= int.MaxValue && double.IsInteger(length))
            || depth > Deepest)
        {
            throw new InvalidDataException($"{InputFileException.Quote(name)} has no valid size");
        }

        int[] shape = [.. lengths.Select(length => (int)length)];

        if (kind is >= FirstNumberClass and <= LastNumberClass)
        {
            double[] real = parts.NextNumbers(file);
            double[]? imaginary = (flags & ComplexFlag) != 0 ? parts.NextNumbers(file) : null;
            if (real.Length != count || (imaginary ?? real).Length != count)
            {
                throw new InvalidDataException(
                    $"{InputFileException.Quote(name)} does not have the numbers that its size says");
            }

            // MATLAB keeps its objects' insides in a last variable with no name.
            if (name != "")
                arrays.Add(NamedArray.Of(name, shape, firstIsFastest: true, real, imaginary));
        }
        else if (kind is CellClass or StructClass)
        {
            string[] members = kind == CellClass ? [name] : [.. FieldNames(parts, file).Select(field => $"{name}.{field}")];
            ArrayStack.AddTo(arrays, Elements(members, count, parts, file, depth), shape, file);
        }
        else
        {
            arrays.PassOver(name,
                kind switch { CharClass => "text", SparseClass => "sparse; save full() of it", _ => AnObject });
        }
    }

    private static IEnumerable<string> FieldNames(MatElements parts, Unpacking file)
    {
        double width = parts.NextNumbers(file).FirstOrDefault();
        ArraySegment<byte> names = parts.Next().Content;
        return names.Count == 0 ? []
            : width >= 1 && width <= names.Count ? names.Chunk((int)width)
                .Select(field => Encoding.UTF8.GetString(field).Split('\0')[0])
            : throw new InvalidDataException("a struct's field names are not whole");
    }

    // The members come element by element.
    private static IEnumerable<ArraySet> Elements(string[] members, double count, MatElements parts, Unpacking file,
        int depth)
    {
        for (int element = 0; element < count && members.Length > 0; element++)
        {
            var one = new ArraySet(file.Path);
            foreach (string member in members)
                AddVariable(one, member, parts.Inside(parts.Next().Content), file, depth + 1);
            yield return one;
        }
    }
}
