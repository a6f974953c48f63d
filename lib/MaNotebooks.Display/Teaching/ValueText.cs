using System.Collections;
using System.Globalization;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>What a check gives a function or gets from it, as text that a reader can work through by hand.</summary>
/// <param name="digits">The significant digits of each number.</param>
internal sealed class ValueText(int digits)
{
    private const int MostEntries = 24;

    public string Of(object? value) => value switch
    {
        null => "null",
        double number => Real(number),
        Complex { Imaginary: < 0 } number => $"{Real(number.Real)} - {Real(-number.Imaginary)}j",
        Complex number => $"{Real(number.Real)} + {Real(number.Imaginary)}j",
        Position at => $"(x {Real(at.X)}, y {Real(at.Y)})",
        VirtualAngle angle => $"(θ {Real(angle.Theta)}, φ {Real(angle.Phi)})",
        Channel channel =>
            $"departures {Of(channel.Departures)}, arrivals {Of(channel.Arrivals)}, PRM {Of(channel.Prm)}",
        CMatrix matrix when matrix.RowCount * matrix.ColumnCount > MostEntries =>
            Invariant($"a {matrix.RowCount} × {matrix.ColumnCount} matrix"),
        CMatrix matrix => $"[{string.Join("; ", matrix.EnumerateRows().Select(Entries))}]",
        IEnumerable items and not string => $"[{Entries(items)}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private string Entries(IEnumerable items)
    {
        object?[] first = [.. items.Cast<object?>().Take(MostEntries + 1)];
        string more = first.Length > MostEntries ? ", …" : "";
        return string.Join(", ", first.Take(MostEntries).Select(Of)) + more;
    }

    // Adding zero turns a negative zero into a plain one.
    private string Real(double number) => (number + 0).ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
}
