using MaNotebooks.Estimation.Fitting;

namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Power in a Gaussian bell around one departure and one arrival: a rough wall, a piece of furniture, or an antenna's
/// beam.
/// </summary>
/// <param name="Power">Its mean power.</param>
/// <param name="Departure">Its centre at the transmitter.</param>
/// <param name="Arrival">Its centre at the receiver.</param>
/// <param name="Width">The standard deviation of θ and of φ.</param>
/// <param name="Resolution">One over the size of the regions: the scale on which its centre matters.</param>
internal sealed record Cluster(
    double Power, VirtualAngle Departure, VirtualAngle Arrival, double Width, double Resolution) : Scattering(Power)
{
    // Wider, it is an isotropic field, and narrower, a path. A search starts between the two.
    private const double Widest = 0.6, NarrowestOverResolution = 0.02, FirstOverResolution = 0.25;

    // In nats: what the power and the width cost.
    private const double BasePenalty = 5;

    /// <summary>A centre moves in quarters of the resolution.</summary>
    public double Unit => Resolution / 4;

    /// <summary>
    /// The correlation's size is the exponential of minus this, times the squared length of the move.
    /// </summary>
    public double DecayRate => 2 * Math.PI * Math.PI * Width * Width;

    public override Bounded[] Shape =>
    [
        new(Math.Log(Width), Math.Log(Math.Min(NarrowestOverResolution * Resolution, Widest / 2)), Math.Log(Widest)),
        InUnits(Departure.Theta), InUnits(Departure.Phi), InUnits(Arrival.Theta), InUnits(Arrival.Phi),
    ];

    /// <summary>A first guess at a cluster, from a ray.</summary>
    public static Cluster Around(VirtualAngle departure, VirtualAngle arrival, double power, Aperture aperture) =>
        new(power, departure, arrival, FirstOverResolution * aperture.Resolution, aperture.Resolution);

    public override Scattering WithShape(ReadOnlySpan<double> values) => this with
    {
        Width = Math.Exp(values[0]),
        Departure = new(values[1] * Unit, values[2] * Unit),
        Arrival = new(values[3] * Unit, values[4] * Unit),
    };

    public override Complex Correlation(in Gap gap)
    {
        double decay = DecayRate * (gap.TxLength * gap.TxLength + gap.RxLength * gap.RxLength);
        double turns =
            gap.TxX * Departure.Theta + gap.TxY * Departure.Phi + gap.RxX * Arrival.Theta + gap.RxY * Arrival.Phi;
        var (sin, cos) = Math.SinCos(Math.Tau * turns);
        return Math.Exp(-decay) * new Complex(cos, sin);
    }

    // A narrow cluster's centre is known as sharply as a path's, and costs as much. So a true path is cheaper as a
    // path.
    public override double Penalty(Observations data, double noise)
    {
        double penalty = BasePenalty;
        foreach (int axis in data.Aperture.MovingAxes)
        {
            var angle = PathParameter.Angle(axis);
            double variance = Width * Width / 4 + 1 / data.Aperture.Information(angle, snr: data.Count * Power / noise);
            penalty += Evidence.OccamPenalty(data.Aperture.PriorWidth(angle), variance);
        }

        return penalty;
    }

    public override (VirtualAngle Angle, double Share)[] Waves(Side side, double size)
    {
        const double Reach = 4.5, FarthestCosine = 1.5;

        // A grid of angles makes the correlation repeat. With this step it has died away before it does.
        double step = 1 / (size + 0.8 / Width);
        int steps = (int)Math.Min(200, Math.Min(Reach * Width, 2 * FarthestCosine) / step);
        VirtualAngle centre = side == Side.Transmit ? Departure : Arrival;
        List<(VirtualAngle, double)> waves = [];
        for (int i = -steps; i <= steps; i++)
        {
            for (int k = -steps; k <= steps; k++)
            {
                double deviations = step * double.Hypot(i, k) / Width;
                var angle = new VirtualAngle(centre.Theta + i * step, centre.Phi + k * step);
                if (deviations <= Reach && angle.DistanceTo(default) <= FarthestCosine)
                    waves.Add((angle, Math.Exp(-deviations * deviations / 2)));
            }
        }

        return Normalised(waves);
    }

    private Bounded InUnits(double cosine) => new(cosine / Unit, -1 / Unit, 1 / Unit);
}
