using System.Collections;
using System.Globalization;
using MaNotebooks.Display.Pieces;
using CMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace MaNotebooks.Display;

/// <summary>What a check gives a function or gets from it, as text that a reader can work through by hand.</summary>
/// <param name="digits">The significant digits of each number.</param>
internal sealed class ValueText(int digits)
{
    private const int MostEntries = 24, MostLines = 8;

    // A further line starts under the first, which follows "expected: [".
    private const string Indent = "           ";

    public string Of(object? value) => value switch
    {
        null => "null",
        double number => Real(number),
        Complex { Imaginary: < 0 } number => $"{Real(number.Real)} - {Real(-number.Imaginary)}j",
        Complex number => $"{Real(number.Real)} + {Real(number.Imaginary)}j",
        Position at => $"(x {Real(at.X)}, y {Real(at.Y)})",
        VirtualAngle angle => $"(θ {Real(angle.Theta)}, φ {Real(angle.Phi)})",
        PositionPair pair => $"(tx {Of(pair.Tx)}, rx {Of(pair.Rx)})",
        RegionPair regions => $"tx {regions.Tx}, rx {regions.Rx}",
        Pilot pilot => $"{Of(pilot.Value)} at {Of(pilot.Pair)}",
        WorkedPieces.Atom atom => $"{Of(atom.Angle)} with {Of(atom.Vector)}",
        IReadOnlyList<WorkedPieces.Atom> { Count: > MostEntries } atoms => Invariant($"{atoms.Count} atoms"),
        IReadOnlyList<WorkedPieces.Atom> { Count: > MostLines } atoms =>
            $"atoms at {Of(atoms.Select(atom => atom?.Angle))}",
        IEnumerable<WorkedPieces.Atom> or IEnumerable<Pilot> or IEnumerable<PositionPair> =>
            $"[{Entries((IEnumerable)value, $",\n{Indent}", MostLines)}]",
        Exception thrown => $"threw {thrown.GetType().Name}: {thrown.Message}",
        Channel channel =>
            $"departures {Of(channel.Departures)},\n{Indent}arrivals {Of(channel.Arrivals)},\n"
            + $"{Indent}PRM {Of(channel.Prm)}",
        CMatrix matrix when matrix.RowCount * matrix.ColumnCount > MostEntries =>
            Invariant($"a {matrix.RowCount} × {matrix.ColumnCount} matrix"),
        CMatrix matrix => Rows(matrix.EnumerateRows()),
        MathNet.Numerics.LinearAlgebra.Matrix<double> matrix => Rows(matrix.EnumerateRows()),
        IEnumerable items and not string => $"[{Entries(items)}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private string Rows(IEnumerable<IEnumerable> rows) =>
        $"[{string.Join($";\n{Indent}", rows.Select(row => Entries(row)))}]";

    private string Entries(IEnumerable items, string between = ", ", int most = MostEntries)
    {
        object?[] first = [.. items.Cast<object?>().Take(most + 1)];
        string more = first.Length > most ? ", …" : "";
        return string.Join(between, first.Take(most).Select(Of)) + more;
    }

    // Adding zero turns a negative zero into a plain one.
    private string Real(double number) => (number + 0).ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
}
