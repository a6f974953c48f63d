using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MaNotebooks.Channels;

/// <summary>Where an antenna stands in its plane, in wavelengths.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Position(double X, double Y)
{
    /// <summary>The distance to another position, in wavelengths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(Position other) =>
        Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y));

    /// <summary>(x, y), to three decimals.</summary>
    public override string ToString() => Invariant($"({X:0.###}, {Y:0.###})");

    internal Position Negated => new(-X, -Y);

    internal Position Times(double factor) => new(X * factor, Y * factor);

    internal Position RelativeTo(Position origin) => new(X - origin.X, Y - origin.Y);
}

/// <summary>The positions of both antennas for one pilot.</summary>
/// <param name="Tx">The transmit antenna's position, t.</param>
/// <param name="Rx">The receive antenna's position, r.</param>
public readonly record struct PositionPair(Position Tx, Position Rx)
{
    /// <summary>The position on one side.</summary>
    public Position On(Side side) => side == Side.Transmit ? Tx : Rx;

    /// <summary>The pair stored as tx x, tx y, rx x, rx y at an index of an optimiser's vector.</summary>
    internal static PositionPair At(double[] coordinates, int index) =>
        new(new(coordinates[4 * index], coordinates[4 * index + 1]),
            new(coordinates[4 * index + 2], coordinates[4 * index + 3]));

    internal static double[] Flatten(IEnumerable<PositionPair> pairs) =>
        MemoryMarshal.Cast<PositionPair, double>(pairs.ToArray()).ToArray();

    /// <summary>
    /// Orders pairs in single precision, so that the rounding of a change of unit cannot reorder them.
    /// </summary>
    internal (float, float, float, float) SortKey => ((float)Tx.X, (float)Tx.Y, (float)Rx.X, (float)Rx.Y);

    /// <summary>
    /// One side's position as its end of a path sees it. Arrivals enter (4) conjugated, so the receiver's is negated.
    /// </summary>
    internal Position AlongPath(Side side) => side == Side.Transmit ? Tx : Rx.Negated;

    /// <summary>Over all four coordinates.</summary>
    internal double DistanceTo(PositionPair other) => double.Hypot(Tx.DistanceTo(other.Tx), Rx.DistanceTo(other.Rx));

    internal PositionPair Moved(int axis, double distance) => axis switch
    {
        0 => this with { Tx = Tx with { X = Tx.X + distance } },
        1 => this with { Tx = Tx with { Y = Tx.Y + distance } },
        2 => this with { Rx = Rx with { X = Rx.X + distance } },
        _ => this with { Rx = Rx with { Y = Rx.Y + distance } },
    };

    internal PositionPair RelativeTo(PositionPair origin) => new(Tx.RelativeTo(origin.Tx), Rx.RelativeTo(origin.Rx));

    internal PositionPair Times(double factor) => new(Tx.Times(factor), Rx.Times(factor));

    internal double Coordinate(int axis) => axis switch { 0 => Tx.X, 1 => Tx.Y, 2 => Rx.X, _ => Rx.Y };
}

/// <summary>One end of the link.</summary>
public enum Side
{
    /// <summary>The transmitter, where paths depart.</summary>
    Transmit,

    /// <summary>The receiver, where paths arrive.</summary>
    Receive,
}
