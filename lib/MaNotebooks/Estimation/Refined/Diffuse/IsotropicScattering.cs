using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace MaNotebooks.Estimation.Refined;

/// <summary>Where the power of a <see cref="IsotropicScattering"/> lies among the virtual angles.</summary>
internal enum Spread
{
    /// <summary>Equally from every direction of space, which crowds it towards the rim.</summary>
    Sphere,

    /// <summary>From all around, in the region's own plane: on the rim.</summary>
    Ring,

    /// <summary>Evenly over the disc.</summary>
    Disc,
}

/// <summary>
/// Power from all around, at both ends independently, as in Clarke's model. Its correlation depends only on how far
/// each antenna moves.
/// </summary>
/// <param name="Power">Its mean power.</param>
/// <param name="Spread">Its kind.</param>
/// <param name="Radius">
/// How far out the angles reach: one, unless the antennas are directional or the carrier is off.
/// </param>
internal sealed record IsotropicScattering(double Power, Spread Spread, double Radius = 1) : Scattering(Power)
{
    // The radius moves in these steps, between a narrow beam and a carrier that is 40% off.
    private const double Unit = 0.05, LeastRadius = 0.1, MostRadius = 1.4;

    // In nats: for the power, and for the choice of a spread.
    private const double BasePenalty = 2;

    private readonly RadialCorrelation profile = RadialCorrelation.Of(Spread);

    public override Bounded[] Shape => [new(Radius / Unit, LeastRadius / Unit, MostRadius / Unit)];

    public override Scattering WithShape(ReadOnlySpan<double> values) => this with { Radius = values[0] * Unit };

    public override Complex Correlation(in Gap gap) => After(gap.TxLength, gap.RxLength).Correlation;

    /// <summary>
    /// The correlation after each antenna has moved so far, and its derivative with respect to the shape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Correlation, double Slope) After(double transmitMove, double receiveMove)
    {
        var transmit = profile.At(Math.Tau * Radius * transmitMove);
        var receive = profile.At(Math.Tau * Radius * receiveMove);
        double slope = transmitMove * transmit.Slope * receive.Value + receiveMove * receive.Slope * transmit.Value;
        return (transmit.Value * receive.Value, Math.Tau * Unit * slope);
    }

    // Physics gives the radius one, so any other has to be paid for.
    public override double Penalty(Observations data, double noise) =>
        BasePenalty + Math.Log(1 + Math.Pow((Radius - 1) / Unit, 2)) / 2;

    // Gauss-Legendre rings, each with enough waves around it for the longest move.
    public override (VirtualAngle Angle, double Share)[] Waves(Side side, double size)
    {
        double reach = Math.Min(Radius * size, 100);
        var rule = new GaussLegendreRule(0, 1, (int)(1.6 * reach) + 4);
        IEnumerable<(double Radius, double Share)> rings = Spread switch
        {
            Spread.Ring => [(1, 1)],
            Spread.Sphere =>
                rule.Abscissas.Zip(rule.Weights, (height, weight) => (Math.Sqrt(1 - height * height), weight)),
            _ => rule.Abscissas.Zip(rule.Weights, (radius, weight) => (radius, radius * weight)),
        };
        List<(VirtualAngle, double)> waves = [];
        foreach (var (ring, (radius, share)) in rings.Index())
        {
            int count = (int)(Math.Tau * reach * radius) + (Spread == Spread.Ring ? 16 : 6);
            for (int i = 0; i < count; i++)
            {
                // Each ring is turned against the last, so that their errors do not add up.
                var (sin, cos) = Math.SinCos(Math.Tau * (i + 0.382 * ring + 0.25) / count);
                waves.Add((new(Radius * radius * cos, Radius * radius * sin), share / count));
            }
        }

        return Normalised(waves);
    }
}
