namespace MaNotebooks.Estimation;

/// <summary>One number of one ray that a fit may move: its delay, or an angle or range at one end.</summary>
/// <param name="Ray">The ray's index.</param>
/// <param name="Side">The end; null for the delay.</param>
/// <param name="Kind">Which number of that end.</param>
internal readonly record struct RayParameter(int Ray, Side? Side, ParameterKind Kind = default)
{
    // Real paths stay within one. The slack lets an estimate at the rim err on both sides.
    public const double WidestCosine = 1.1;

    public bool IsRange => Side is not null && Kind == ParameterKind.InverseRange;

    public static RayParameter[] Of(DelayedPath[] paths, BandObservations data) =>
    [
        .. paths.SelectMany((path, ray) => (RayParameter[])
        [
            new(ray, Side: null),
            .. data.MovingAxes.Select(axis => new RayParameter(ray, (Side)(axis / 2), (ParameterKind)(axis % 2))),
            .. Enum.GetValues<Side>().Where(side => path.On(side).InverseRange is not null)
                .Select(side => new RayParameter(ray, side, ParameterKind.InverseRange)),
        ]),
    ];

    public double Get(DelayedPath path) => Side is { } side ? path.On(side).Get(Kind) : path.Delay;

    public DelayedPath Set(DelayedPath path, double value) =>
        Side is { } side ? path.With(side, path.On(side).With(Kind, value)) : path with { Delay = value };

    /// <summary>How far from zero it may go. For a delay, which has no limit, the span of its different values.</summary>
    public double Reach(BandObservations data) => Side is not { } side ? data.Grid.Period
        : IsRange ? Ranges.Largest(data.Covered.On(side))
        : WidestCosine;

    /// <summary>The ray's derivative is its response times (Level + Slope × the tone's offset).</summary>
    public (Complex Level, Complex Slope) Derivative(DelayedPath path, PositionPair pair, double carrierHz)
    {
        if (Side is not { } side)
            return (0, new Complex(0, -Math.Tau));

        // A change of phase grows with the frequency, and a change of size does not.
        Complex atCarrier = path.On(side).Slope(Kind, side == Channels.Side.Transmit ? pair.Tx : pair.Rx.Negated);
        return (atCarrier, new Complex(0, atCarrier.Imaginary / carrierHz));
    }
}
