using System.Collections;
using Microsoft.Data.Analysis;

namespace MaNotebooks.Display;

/// <summary>A list of the library's values as a table under its length. A long one shows its first few.</summary>
internal static class ListDisplay
{
    /// <summary>A sequence may have no end.</summary>
    public const int MostCounted = 2_000_000;

    private const int MostShown = 16, ShownOfLong = 8;

    public static string Size(Type kind, IEnumerable values)
    {
        int count = values.Cast<object?>().Take(MostCounted).Count();
        string name = kind.Name.Split('`')[0];
        return Invariant($"List of {(count == MostCounted ? "at least " : "")}{count:N0} {name} value{(count == 1 ? "" : "s")}");
    }

    public static string ToHtml(Type kind, IEnumerable values)
    {
        object?[] all = [.. values.Cast<object?>().Take(MostCounted)];
        if (all.Length <= MostShown)
            return Html.Paragraph(Size(kind, all)) + (all.Length == 0 ? "" : Html.Table(Rows(all)));
        return Html.Paragraph($"{Size(kind, all)}. The first {ShownOfLong}:") + Html.Table(Rows(all[..ShownOfLong]));
    }

    private static DataFrame Rows(object?[] values) => values[0] switch
    {
        _ when values.Contains(null) => Lines(values),
        Pilot => Tables.From(values.Cast<Pilot>(), ("tx", p => p.Tx), ("rx", p => p.Rx), ("value", p => NumberText.Of(p.Value))),
        PositionPair => Tables.From(values.Cast<PositionPair>(), ("tx", pair => pair.Tx), ("rx", pair => pair.Rx)),
        Position => Tables.From(values.Cast<Position>(), ("x", position => position.X), ("y", position => position.Y)),
        VirtualAngle => Tables.From(values.Cast<VirtualAngle>(), ("θ", angle => angle.Theta), ("φ", angle => angle.Phi)),
        Ray => Tables.From(values.Cast<Ray>(),
            ("departure", r => r.Departure), ("arrival", r => r.Arrival), ("gain", r => NumberText.Of(r.Gain))),
        CurvePoint => Tables.Of(values.Cast<CurvePoint>()),
        Claim => Tables.Of(values.Cast<Claim>()),
        _ => Lines(values),
    };

    private static DataFrame Lines(object?[] values) =>
        Tables.From(values.Index(), ("index", row => row.Index), ("value", row => OneLine.Of(row.Item)));
}
