using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Reads the header of an .npy file: its numbers' type, their order and their shape.</summary>
internal static partial class NumpyHeader
{
    private const int LongestHeader = 1 << 20;

    public static (object Type, bool FirstIsFastest, int[] Shape, int Start) Read(ReadOnlySpan<byte> bytes)
    {
        if (!NumpyReader.Recognises(bytes) || bytes.Length < 12 || bytes[6] is < 1 or > 3)
            throw new InvalidDataException("it does not start as versions 1 to 3 do");
        int textStart = bytes[6] == 1 ? 10 : 12;
        uint length = bytes[6] == 1 ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        if (length > Math.Min(LongestHeader, bytes.Length - textStart))
            throw new InvalidDataException("it ends inside its header");

        string text = (bytes[6] == 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes.Slice(textStart, (int)length));
        var entries = (PythonLiteral.Parse(text) as List<object> ?? []).Chunk(2).ToArray();
        object Entry(string key) => entries.FirstOrDefault(entry => entry.Length == 2 && key.Equals(entry[0]))?[1]
            ?? throw new InvalidDataException($"its header has no '{key}'");
        bool firstIsFastest = Entry("fortran_order") switch
        {
            "True" => true,
            "False" => false,
            _ => throw new InvalidDataException("its header does not give the memory order"),
        };
        return (Entry("descr"), firstIsFastest, Shape(Entry("shape")), textStart + (int)length);
    }

    private static int[] Shape(object literal) =>
        literal is List<object> { Count: <= 32 } lengths && lengths.All(length => length is long and <= int.MaxValue)
            ? [.. lengths.Select(length => (int)(long)length)]
            : throw new InvalidDataException("its header has no valid shape");

    // A type is a code such as '<c16', or a list of (name, type) and (name, type, shape). Returns the offset after it.
    public static int AddFields(List<Field> fields, string name, object type, int[] shape, int offset)
    {
        if (type is List<object> members && shape.Length == 0)
        {
            foreach (object member in members)
            {
                if (member is not List<object> { Count: 2 or 3 } parts)
                    throw new InvalidDataException("its header has no valid type");
                string label = parts[0] is List<object> and [_, string titled] ? titled : $"{parts[0]}";
                offset =
                    AddFields(fields, $"{name}.{label}", parts[1], parts.Count == 3 ? Shape(parts[2]) : [], offset);
            }

            return offset;
        }

        if (type is not string code || TypeCode().Match(code) is not { Success: true } match)
            throw new InvalidDataException("its header has a type that is not known");
        char kind = match.Groups["kind"].Value[0];
        int size =
            match.Groups["size"].Success ? int.Parse(match.Groups["size"].Value, CultureInfo.InvariantCulture) : 8;
        size *= kind == 'U' ? 4 : 1;
        double count = shape.Aggregate(1.0, (product, length) => product * length);
        if (!(offset + count * Math.Max(size, 1) <= TextFile.MostBytes))
            throw new InvalidDataException("its records are larger than any file");
        fields.Add(new Field(name, kind, size, code[0] == '>', offset, shape, (int)count));
        return offset + (int)count * size;
    }

    [GeneratedRegex(@"^[<>|=]?(?<kind>[biufcSUVOMm])(?<size>[0-9]{1,8})?(?:\[\w+\])?$")]
    private static partial Regex TypeCode();

    public sealed record Field(string Name, char Kind, int Size, bool IsBigEndian, int Offset, int[] Shape, int Count);
}
