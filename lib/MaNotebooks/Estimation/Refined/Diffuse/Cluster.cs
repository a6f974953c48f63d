namespace MaNotebooks.Estimation;

/// <summary>Power in a Gaussian bell around one departure and one arrival: a rough wall, a piece of furniture, or an antenna's beam.</summary>
/// <param name="Power">Its mean power.</param>
/// <param name="Departure">Its centre at the transmitter.</param>
/// <param name="Arrival">Its centre at the receiver.</param>
/// <param name="Width">The standard deviation of θ and of φ.</param>
/// <param name="Resolution">One over the size of the regions: the scale on which its centre matters.</param>
internal sealed record Cluster(double Power, VirtualAngle Departure, VirtualAngle Arrival, double Width, double Resolution) : Scattering(Power)
{
    private const double Widest = 0.6, NarrowestOverResolution = 0.02;

    /// <summary>A centre moves in quarters of the resolution.</summary>
    public double Unit => Resolution / 4;

    /// <summary>The correlation's size is the exponential of minus this, times the squared length of the move.</summary>
    public double DecayRate => 2 * Math.PI * Math.PI * Width * Width;

    public override (double Value, double Least, double Most)[] Shape =>
    [
        (Math.Log(Width), Math.Log(Math.Min(NarrowestOverResolution * Resolution, Widest / 2)), Math.Log(Widest)),
        .. new[] { Departure.Theta, Departure.Phi, Arrival.Theta, Arrival.Phi }.Select(cosine => (cosine / Unit, -1 / Unit, 1 / Unit)),
    ];

    public override Scattering WithShape(ReadOnlySpan<double> values) => this with
    {
        Width = Math.Exp(values[0]),
        Departure = new(values[1] * Unit, values[2] * Unit),
        Arrival = new(values[3] * Unit, values[4] * Unit),
    };

    public override Complex Correlation(in Gap gap)
    {
        double decay = DecayRate * (gap.TxLength * gap.TxLength + gap.RxLength * gap.RxLength);
        double turns = gap.TxX * Departure.Theta + gap.TxY * Departure.Phi + gap.RxX * Arrival.Theta + gap.RxY * Arrival.Phi;
        var (sin, cos) = Math.SinCos(Math.Tau * turns);
        return Math.Exp(-decay) * new Complex(cos, sin);
    }

    // A narrow cluster's centre is known as sharply as a path's, and costs as much. So a true path is cheaper as a path.
    public override double Price(Observations data, double noise)
    {
        const double ForPowerAndWidth = 5;
        double price = ForPowerAndWidth;
        foreach (int axis in data.MovingAxes)
        {
            double information = 2 * Math.Tau * Math.Tau * data.Spreads[axis] * data.Count * Power / noise;
            double variance = Width * Width / 4 + 1 / information;
            price += Math.Log(1 + 4 / (Math.Tau * variance)) / 2;
        }

        return price;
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
}
