namespace MaNotebooks.Tests;

/// <summary>
/// A simulated bench that is as awkward as a real one: a beam over a floor, errors in proportion to the value, and a
/// stage that lands a little off. The seed draws the antenna as well as the errors.
/// </summary>
internal sealed record BeamBench(int Seed)
{
    /// <summary>Draws other errors for the same antenna.</summary>
    public int NoiseSeed { get; init; } = Seed;

    /// <summary>The grid's points along each side. Every second line is run backwards.</summary>
    public int Side { get; init; } = 21;

    /// <summary>In wavelengths.</summary>
    public double Step { get; init; } = 0.45;

    /// <summary>The share of the grid that is measured, chosen at random.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The noise, against the beam's peak.</summary>
    public double FloorDb { get; init; } = -50;

    /// <summary>Each value's error, as a share of that value.</summary>
    public double RelativeError { get; init; } = 0.02;

    /// <summary>The standard deviation of where the stage lands, in wavelengths.</summary>
    public double PositionError { get; init; } = 0.003;

    /// <summary>The phase of the lines that run forwards, less that of the others, in radians.</summary>
    public double DirectionPhase { get; init; }

    /// <summary>How far the stage stops short in x, in wavelengths.</summary>
    public double Backlash { get; init; }

    /// <summary>Whether the field is a probe's tight spot, and not a horn's beam.</summary>
    public bool IsSpot { get; init; }

    public IChannel Truth => IsSpot ? Spot() : Horn();

    public Pilot[] Scan()
    {
        var random = new SeededRandom(NoiseSeed, Purpose.Noise);
        var visits = Serpentine().Where(_ => random.NextDouble() < Share).ToArray();

        PositionPair Landed((Position Mark, int Direction) visit)
        {
            Complex miss = Math.Sqrt(2) * PositionError * random.NextComplexGaussian();
            double x = visit.Mark.X + miss.Real - visit.Direction * Backlash;
            return new(default, new(x, visit.Mark.Y + miss.Imaginary));
        }

        Complex[] exact = Truth.Responses([.. visits.Select(Landed)]);
        double floor = Math.Pow(10, FloorDb / 20) * exact.Max(value => value.Magnitude);

        Pilot Read((Position Mark, int Direction) visit, Complex value)
        {
            Complex turn = Complex.FromPolarCoordinates(1, visit.Direction * DirectionPhase / 2);
            Complex gain = turn * (1 + RelativeError * random.NextComplexGaussian());
            return new(default, visit.Mark, gain * value + floor * random.NextComplexGaussian());
        }

        return [.. visits.Zip(exact, Read)];
    }

    private IEnumerable<(Position Mark, int Direction)> Serpentine() =>
        from line in Enumerable.Range(0, Side)
        let direction = line % 2 == 0 ? 1 : -1
        from step in Enumerable.Range(0, Side)
        let middle = (Side - 1) / 2.0
        select (new Position(direction * Step * (step - middle), Step * (line - middle)), direction);

    // A flared and tilted aperture with a cosine taper across it, as Huygens sources.
    private Field Horn()
    {
        const double Pitch = 0.3;
        var random = new SeededRandom(Seed, Purpose.Channel);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        var (across, up) = (random.Next(4, 9), random.Next(3, 7));
        var (distance, flare, tilt) = (Between(2, 6), Between(0, 0.12), Between(-0.15, 0.15));
        var centre = new Position(Between(-1, 1), Between(-1, 1));

        (Position At, Complex Gain)[] sources =
        [
            .. from column in Enumerable.Range(-across, 2 * across + 1)
               from row in Enumerable.Range(-up, 2 * up + 1)
               let x = Pitch * column
               let y = Pitch * row
               let taper = Math.Cos(Math.PI / 2 * column / (across + 0.5))
               let turns = flare * (x * x + y * y) + tilt * x
               select (new Position(centre.X + x, centre.Y + y),
                   Complex.FromPolarCoordinates(taper, -Math.Tau * turns)),
        ];
        return new(at => sources.Aggregate(Complex.Zero, (sum, source) =>
        {
            double range = double.Hypot(at.DistanceTo(source.At), distance);
            return sum + source.Gain * Complex.FromPolarCoordinates(distance / (range * range), -Math.Tau * range);
        }));
    }

    // A spherical front whose size falls far faster than a point source's.
    private Field Spot()
    {
        var random = new SeededRandom(Seed, Purpose.Channel);
        var (distance, steepness) = (1 + random.NextDouble(), 3 + 4 * random.NextDouble());
        var centre = new Position(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        return new(at =>
        {
            double range = double.Hypot(at.DistanceTo(centre), distance);
            return Complex.FromPolarCoordinates(Math.Pow(distance / range, steepness), -Math.Tau * range);
        });
    }

    private sealed record Field(Func<Position, Complex> At) : IChannel
    {
        public Complex[] Responses(IReadOnlyList<PositionPair> pairs) => [.. pairs.Select(pair => At(pair.Rx))];
    }
}
