namespace MaNotebooks.Channels;

/// <summary>The regions of both antennas.</summary>
/// <param name="Tx">Where the transmit antenna may move.</param>
/// <param name="Rx">Where the receive antenna may move.</param>
public sealed record RegionPair(Region Tx, Region Rx)
{
    /// <summary>The letter's two squares, four wavelengths wide.</summary>
    public static RegionPair Letter { get; } = Squares(4);

    /// <summary>Both antennas at the middle of their regions.</summary>
    public PositionPair Centre => new(Tx.Centre, Rx.Centre);

    /// <summary>Of tx x, tx y, rx x and rx y, the indices of those along which an antenna can move.</summary>
    internal int[] MovingAxes => Array.FindAll([0, 1, 2, 3], axis => Extent(axis) > 0);

    internal double WidestExtent => Math.Max(Math.Max(Tx.Width, Tx.Height), Math.Max(Rx.Width, Rx.Height));

    internal bool BothMove => !Tx.IsFixed && !Rx.IsFixed;

    /// <summary>Two equal squares around their origins.</summary>
    public static RegionPair Squares(double side) => new(Region.Square(side), Region.Square(side));

    /// <summary>The smallest regions that hold the pairs.</summary>
    public static RegionPair Around(IEnumerable<PositionPair> pairs)
    {
        PositionPair[] all = [.. pairs];
        return new(Region.Around(all.Select(pair => pair.Tx)), Region.Around(all.Select(pair => pair.Rx)));
    }

    /// <summary>The region on one side.</summary>
    public Region On(Side side) => side == Side.Transmit ? Tx : Rx;

    /// <summary>A minimiser over <paramref name="pairs"/> position pairs, each kept inside these regions.</summary>
    internal BoxMinimiser Minimiser(int pairs) => new(
        PositionPair.Flatten(Enumerable.Repeat(new PositionPair(Tx.Min, Rx.Min), pairs)),
        PositionPair.Flatten(Enumerable.Repeat(new PositionPair(Tx.Max, Rx.Max), pairs)));

    /// <summary>The same regions in other wavelengths.</summary>
    internal RegionPair Times(double factor) =>
        new(new(Tx.Min.Times(factor), Tx.Max.Times(factor)), new(Rx.Min.Times(factor), Rx.Max.Times(factor)));

    internal RegionPair RelativeTo(PositionPair origin) => new(
        new(Tx.Min.RelativeTo(origin.Tx), Tx.Max.RelativeTo(origin.Tx)),
        new(Rx.Min.RelativeTo(origin.Rx), Rx.Max.RelativeTo(origin.Rx)));

    internal double Extent(int axis) => axis switch { 0 => Tx.Width, 1 => Tx.Height, 2 => Rx.Width, _ => Rx.Height };
}
