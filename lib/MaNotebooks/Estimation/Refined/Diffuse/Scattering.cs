namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// The move between two pairs, with the receiver's negated. A path's phase changes by 2π times this dotted with its
/// angles.
/// </summary>
internal readonly record struct Gap(double TxX, double TxY, double RxX, double RxY)
{
    public double TxLength { get; } = Math.Sqrt(TxX * TxX + TxY * TxY);

    public double RxLength { get; } = Math.Sqrt(RxX * RxX + RxY * RxY);

    public static Gap Between(PositionPair to, PositionPair from) =>
        new(to.Tx.X - from.Tx.X, to.Tx.Y - from.Tx.Y, from.Rx.X - to.Rx.X, from.Rx.Y - to.Rx.Y);
}

/// <summary>An unknown of a diffuse part, and the interval that it must stay in.</summary>
internal readonly record struct Bounded(double Value, double Least, double Most);

/// <summary>
/// Paths too many to tell apart, known only by how its power is spread over the angles.
/// Its field is Gaussian, and the correlation between two pairs is the Fourier transform of that spread.
/// </summary>
internal abstract record Scattering(double Power)
{
    /// <summary>The numbers that describe its shape, scaled so that a step of one is a large but sane change.</summary>
    public abstract Bounded[] Shape { get; }

    public abstract Scattering WithShape(ReadOnlySpan<double> values);

    /// <summary>The mean of h at one pair times the conjugate of h at another, for unit power.</summary>
    public abstract Complex Correlation(in Gap gap);

    /// <summary>The Occam penalty: minus the log of the chance of having guessed this shape beforehand.</summary>
    public abstract double Penalty(Observations data, double noise);

    /// <summary>
    /// Plane waves on one side, with shares that add up to one, that have this correlation across a region.
    /// </summary>
    public abstract (VirtualAngle Angle, double Share)[] Waves(Side side, double size);

    protected static (VirtualAngle, double)[] Normalised(List<(VirtualAngle Angle, double Share)> waves)
    {
        double total = waves.Sum(wave => wave.Share);
        return [.. waves.Select(wave => (wave.Angle, wave.Share / total))];
    }
}
