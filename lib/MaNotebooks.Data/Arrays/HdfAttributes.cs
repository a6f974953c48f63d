using PureHDF;
using PureHDF.VOL.Native;

namespace MaNotebooks.Data;

/// <summary>Reads what an HDF5 file says of its arrays, in NetCDF-4's way and in others'.</summary>
internal sealed class HdfAttributes(NativeFile root)
{
    private static readonly string[] DimensionLists = ["DIMENSION_LABELS", "dims", "dimensions", "axes"];

    // PureHDF would search the whole file for each reference.
    private readonly Dictionary<NativeObjectReference1, string> scaleNames = [];

    public static ArrayAttributes Of(IH5Object member, ArrayAttributes? parent)
    {
        var attributes = new ArrayAttributes(parent);
        foreach (IH5Attribute attribute in member.Attributes().Where(one => one.Space.Type != H5DataspaceType.Null))
        {
            ReadOnlySpan<byte> bytes = HdfInternals.Bytes(attribute);
            if (HdfInternals.NumberTypeOf(attribute.Type) is { } type)
                attributes.Numbers[attribute.Name] = type.Read(bytes, bytes.Length / type.Size, 0, type.Size);
            else if (HdfInternals.IsText(attribute.Type) && !bytes.IsEmpty)
                attributes.Texts[attribute.Name] = string.Join(',', attribute.Read<string[]>());
        }

        return attributes;
    }

    /// <summary>NetCDF-4 stores a dimension that has no coordinates as a dataset of zeros.</summary>
    public static bool IsPlaceholder(ArrayAttributes attributes) => attributes.Texts.GetValueOrDefault("NAME", "")
        .StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);

    /// <summary>The names of a dataset's dimensions: those of their scales, else their labels.</summary>
    public string[] DimensionsOf(IH5Dataset dataset, ArrayAttributes attributes)
    {
        if (attributes.Texts.GetValueOrDefault("CLASS") == "DIMENSION_SCALE")
            return [dataset.Name];

        // openEMS spells the order, as in "NXYZ".
        string[] labels = attributes.Texts.TryGetValue("d_order", out string? order)
            ? [.. order.Select(letter => $"{letter}")]
            : DimensionLists.Select(attributes.Texts.GetValueOrDefault).OfType<string>().FirstOrDefault("")
                .Split([',', ':'], StringSplitOptions.TrimEntries);
        if (dataset.Attributes().FirstOrDefault(attribute => attribute.Name == "DIMENSION_LIST") is not { } list)
            return labels;
        return [.. list.Read<NativeObjectReference1[]?[]>()
            .Select((scales, i) => scales is [var scale, ..] ? NameOf(scale) : labels.ElementAtOrDefault(i) ?? "")];
    }

    private string NameOf(NativeObjectReference1 scale) => scaleNames.TryGetValue(scale, out string? name) ? name
        : scaleNames[scale] = root.Get(scale).Name;
}
