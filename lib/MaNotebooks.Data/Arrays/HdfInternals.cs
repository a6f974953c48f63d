using System.Reflection;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace MaNotebooks.Data;

/// <summary>
/// What PureHDF knows but does not publish, and the ways round its faults. If a new version moves any of it, reading
/// fails, and so do the tests.
/// </summary>
internal static class HdfInternals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>How a type stores a real number. Null for any other type, and for floats that are not IEEE's.</summary>
    public static NumberType? NumberTypeOf(IH5DataType type)
    {
        if (type.Class is not (H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint))
            return null;
        object message = Hidden(type, "_dataType"), bits = ((Array)Hidden(message, "Properties")).GetValue(0)!;
        string order = $"{Hidden(Hidden(message, "BitField"), "ByteOrder")}";
        bool isFloat = type.Class == H5DataTypeClass.FloatingPoint;
        char kind = isFloat ? 'f' : type.FixedPoint.IsSigned ? 'i' : 'u';
        var number = new NumberType(kind, type.Size, order == "BigEndian")
        {
            LowestBit = (ushort)Hidden(bits, "BitOffset"),
            Bits = (ushort)Hidden(bits, "BitPrecision"),
        };
        bool isUsual = !isFloat || (type.Size, (byte)Hidden(bits, "MantissaSize")) is (2, 10) or (4, 23) or (8, 52);
        return number.IsKnown && isUsual && order is "BigEndian" or "LittleEndian" ? number : null;
    }

    public static bool IsText(IH5DataType type) => type.Class == H5DataTypeClass.String
        || (type.Class == H5DataTypeClass.VariableLength
            && $"{Hidden(Hidden(Hidden(type, "_dataType"), "BitField"), "Type")}" == "String");

    /// <summary>Where an object is in its file, which is what a reference to it holds.</summary>
    public static ulong Address(NativeObject member) => (ulong)Hidden(Hidden(member, "Reference"), "Value");

    /// <summary>An attribute as stored. PureHDF reads none that is big-endian.</summary>
    public static ReadOnlySpan<byte> Bytes(IH5Attribute attribute) =>
        ((Memory<byte>)Hidden(Hidden(attribute, "Message"), "InputData")).Span;

    /// <summary>The filters that a dataset went through.</summary>
    public static IEnumerable<(ushort Id, string Name)> Filters(IH5Dataset dataset) => FilterList(dataset)
        .Cast<object>().Select(filter => ((ushort)Hidden(filter, "Identifier"), (string)Hidden(filter, "Name")));

    /// <summary>A dataset as stored. This spoils its description, so take what is needed of that first.</summary>
    public static byte[] Bytes(IH5Dataset dataset)
    {
        // PureHDF gives no bytes of records that hold a string, unless it takes them for opaque.
        object type = Hidden(dataset, "InternalDataType"), kind = Hidden(type, "_class");
        Set(type, "_class", Enum.Parse(kind.GetType(), "Opaque"));

        // A chunk that a filter could not shrink skips it, and says so in bit k of a mask. PureHDF tests bit k + 1.
        // Shifts wrap at 32, so it tests the right bit behind 31 filters that do nothing, and whose number is 0.
        if (FilterList(dataset) is { Length: > 0 } filters)
        {
            var padded = Array.CreateInstanceFromArrayType(filters.GetType(), 31 + filters.Length);
            filters.CopyTo(padded, 31);
            Set(Hidden(dataset, "InternalFilterPipeline"), "<FilterDescriptions>k__BackingField", padded);
            H5Filter.Register(new NoFilter());
        }

        byte[] bytes = dataset.Read<byte[]>();
        Set(type, "_class", kind);
        return bytes;
    }

    private static Array FilterList(IH5Dataset dataset) =>
        dataset.GetType().GetProperty("InternalFilterPipeline", Any)!.GetValue(dataset) is { } pipeline
            ? (Array)Hidden(pipeline, "FilterDescriptions")
            : Array.Empty<object>();

    private static void Set(object owner, string field, object value) =>
        owner.GetType().GetField(field, Any)!.SetValue(owner, value);

    private static object Hidden(object owner, string name) =>
        owner.GetType().GetProperty(name, Any)?.GetValue(owner) ?? owner.GetType().GetField(name, Any)?.GetValue(owner)
            ?? throw new MissingMemberException(owner.GetType().Name, name);

    private sealed class NoFilter : IH5Filter
    {
        public ushort FilterId => 0;

        public string Name => "none";

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];

        public Memory<byte> Filter(FilterInfo info) => info.Buffer;
    }
}
