using System.Runtime.InteropServices;

namespace MaNotebooks.Sounding;

/// <summary>One measurement of the channel: y / √P of equation (1), as received.</summary>
/// <param name="Tx">Where the transmit antenna stood, in wavelengths.</param>
/// <param name="Rx">Where the receive antenna stood, in wavelengths.</param>
/// <param name="Value">The channel there, plus noise.</param>
public readonly record struct Pilot(Position Tx, Position Rx, Complex Value)
{
    /// <summary>Both positions.</summary>
    public PositionPair Pair => new(Tx, Rx);

    internal static void RequireUsable(IReadOnlyList<Pilot> pilots)
    {
        Require.Between(pilots.Count, 1, Limits.Pilots, "The number of pilots");
        ReadOnlySpan<Pilot> all = pilots.AsSpan();
        for (int i = 0; i < all.Length; i++)
        {
            var (tx, rx, value) = all[i];
            if (!(Complex.IsFinite(value) && double.IsFinite(tx.X + tx.Y + rx.X + rx.Y)))
                throw new BadInputException($"Pilot {i + 1} has a position or a value that is not a finite number.");
        }
    }

    /// <summary>Sorts the pilots into an order of their own, so that a result cannot depend on the order of a file's rows.</summary>
    internal static Pilot[] PutInCanonicalOrder(Pilot[] pilots)
    {
        MemoryMarshal.Cast<Pilot, Ordered>(pilots.AsSpan()).Sort();
        return pilots;
    }

    internal static RegionPair RegionsAround(IEnumerable<Pilot> pilots) =>
        new(Region.Around(pilots.Select(pilot => pilot.Tx)), Region.Around(pilots.Select(pilot => pilot.Rx)));

    // Positions are compared in single precision, so that the rounding of a change of unit cannot reorder them.
    private readonly record struct Ordered(Pilot Pilot) : IComparable<Ordered>
    {
        public int CompareTo(Ordered other)
        {
            int order = ((float)Pilot.Tx.X).CompareTo((float)other.Pilot.Tx.X);
            return order != 0 ? order : Rest().CompareTo(other.Rest());
        }

        private (float, float, float, double, double) Rest() =>
            ((float)Pilot.Tx.Y, (float)Pilot.Rx.X, (float)Pilot.Rx.Y, Pilot.Value.Real, Pilot.Value.Imaginary);
    }
}
