namespace MaNotebooks.Estimation;

/// <summary>Looks in a residual for paths that a fit does not have yet. Its answers are coarse: refinement does the rest.</summary>
internal sealed class ResidualSearch
{
    // Multiplications in one joint search. Past it, an even share of the pilots is searched.
    private const double JointBudget = 1e9;

    private const double OneBeam = 1.1;

    // A long scan's residual is taken this many rows at a time, which spares a copy of it.
    private const int BlockRows = 4096;

    private readonly Observations data;
    private readonly VirtualAngle[] departures, arrivals;
    private readonly bool joint;

    // For each side, the rows outside the other side's sweep: only they can show one of its angles.
    private readonly int[][] moving;

    public ResidualSearch(Observations data)
    {
        this.data = data;
        (departures, arrivals) = (AngleSampling.Visible(data.Covered.Tx), AngleSampling.Visible(data.Covered.Rx));
        moving = [.. new[] { Side.Receive, Side.Transmit }.Select(other => Lists.IndicesExcept(data.Count, data.SweepRows(other)))];
        joint = !data.Covered.Tx.IsFixed && !data.Covered.Rx.IsFixed && AngleSampling.AllowsJointSearch(data.Covered);
    }

    /// <summary>Distinct angles on one side that best explain the residual when joined to the other side's known angles, best first.</summary>
    public VirtualAngle[] NewAngles(Complex[] residual, Side side, VirtualAngle[] others, int count)
    {
        List<VirtualAngle> angles = [];
        foreach (var (angle, _) in Angles(residual, side, others, moving[(int)side]).TakeWhile(_ => angles.Count < count))
        {
            if (!angles.Any(kept => Near(kept, angle, data.Covered.On(side))))
                angles.Add(angle);
        }

        return [.. angles];
    }

    /// <summary>Up to <paramref name="count"/> distinct rays, strongest first, each with the power of its correlation.</summary>
    public List<(VirtualAngle Departure, VirtualAngle Arrival, double Power)> NewRays(
        Complex[] residual, int count, double beamsApart = OneBeam)
    {
        List<(VirtualAngle Departure, VirtualAngle Arrival, double Power)> rays = [];
        foreach (var ray in (joint ? JointPeaks(residual, count) : PeaksSideBySide(residual)).TakeWhile(_ => rays.Count < count))
        {
            bool isKnown = rays.Exists(kept => Near(kept.Departure, ray.Departure, data.Covered.Tx, beamsApart)
                && Near(kept.Arrival, ray.Arrival, data.Covered.Rx, beamsApart));
            if (!isKnown)
                rays.Add(ray);
        }

        return rays;
    }

    // Peaks within a beam of each other are one path.
    public static bool Near(VirtualAngle a, VirtualAngle b, Region region, double beams = OneBeam) =>
        Math.Abs(a.Theta - b.Theta) * region.Width < beams && Math.Abs(a.Phi - b.Phi) * region.Height < beams;

    private IEnumerable<(VirtualAngle Departure, VirtualAngle Arrival, double Power)> JointPeaks(Complex[] residual, int count)
    {
        int samples = (int)Math.Min(data.Count, Math.Max(1024, JointBudget / departures.Length / arrivals.Length));
        int[] rows = [.. Enumerable.Range(0, samples).Select(sample => (int)((long)sample * data.Count / samples))];
        using var values = new SplitMatrix(1, samples);
        for (int m = 0; m < samples; m++)
            values[0, m] = residual[rows[m]] / samples;
        using var buffer = new AlignedBuffer<double>(departures.Length * arrivals.Length);
        Span<double> powers = buffer.Slice(0, departures.Length * arrivals.Length);
        powers.Clear();
        Screening.AddPowers(values, new(Positions(Side.Transmit, rows), departures), new(Positions(Side.Receive, rows), arrivals), powers);
        return HighestValues.Of(powers, count == 1 ? 1 : 60 * count)
            .Select(peak => (departures[peak.Index / arrivals.Length], arrivals[peak.Index % arrivals.Length], peak.Value));
    }

    // With a fixed antenna, or regions too wide for a joint search: one side's angle from its sweep, then the other's from all pilots.
    private IEnumerable<(VirtualAngle Departure, VirtualAngle Arrival, double Power)> PeaksSideBySide(Complex[] residual)
    {
        int[] all = [.. Enumerable.Range(0, data.Count)];
        IEnumerable<(VirtualAngle, VirtualAngle, double Power)> From(Side first)
        {
            Side second = first == Side.Transmit ? Side.Receive : Side.Transmit;
            VirtualAngle known = data.Covered.On(first).IsFixed ? default
                : Angles(residual, first, [default], SweepFinder.LargestGroup([.. data.Pairs.Select(pair => pair.On(second))]).Rows).First().Angle;
            return Angles(residual, second, [known], all)
                .Select(peak => first == Side.Transmit ? (known, peak.Angle, peak.Power) : (peak.Angle, known, peak.Power));
        }

        return data.Covered.Tx.IsFixed ? From(Side.Transmit)
            : data.Covered.Rx.IsFixed ? From(Side.Receive)
            : From(Side.Transmit).Concat(From(Side.Receive)).OrderByDescending(ray => ray.Power);
    }

    private IEnumerable<(VirtualAngle Angle, double Power)> Angles(Complex[] residual, Side side, VirtualAngle[] others, int[] rows)
    {
        const int MostPeaks = 400;
        const double Tilt = 1e-4;
        Region region = data.Covered.On(side);
        double[] thetas = AngleSampling.Along(region.Width), phis = AngleSampling.Along(region.Height);
        Position[] positions = Positions(side, rows);
        WaveFamily alongX = new(positions, [.. thetas.Select(theta => new VirtualAngle(theta, 0))]);
        WaveFamily alongY = new(positions, [.. phis.Select(phi => new VirtualAngle(0, -phi))]);
        using SplitMatrix sweeps = PlainSweeps(residual, side, others, rows);
        var powers = new double[thetas.Length * phis.Length];
        Screening.AddPowers(sweeps, alongX, alongY, powers);

        // Coarse sampling makes aliases tie; the slight tilt then prefers the one nearest broadside.
        for (int p = 0; p < thetas.Length; p++)
        {
            for (int q = 0; q < phis.Length; q++)
                powers[p * phis.Length + q] *= 1 - Tilt * Math.Sqrt(thetas[p] * thetas[p] + phis[q] * phis[q]);
        }

        return HighestValues.Of(powers, MostPeaks)
            .Select(peak => (new VirtualAngle(thetas[peak.Index / phis.Length], phis[peak.Index % phis.Length]), peak.Value));
    }

    // Undoing the other side's phases leaves a plain sweep for each of its angles. They are made orthonormal first, or in the
    // letter's plan the one mix of them that the sweep sees would drown what only the few extra pairs see.
    private SplitMatrix PlainSweeps(Complex[] residual, Side side, VirtualAngle[] others, int[] rows)
    {
        const double Ridge = 1e-2;
        SplitMatrix sweeps = WavesOf(others, side == Side.Transmit ? Side.Receive : Side.Transmit, rows);
        using var gram = new SplitMatrix(others.Length, others.Length);
        LongRows.AddUpperGram(sweeps, rows.Length, gram);
        for (int k = 0; k < others.Length; k++)
            gram[k, k] += Ridge;
        Hermitian.Eliminate(gram, others.Length);
        sweeps.Conjugate();
        Triangular.ForwardSubstitute(gram, sweeps);
        sweeps.Conjugate();

        // Arrivals enter (4) conjugated, so their search runs on the conjugate.
        double scale = 1 / Math.Sqrt(rows.Length);
        using var values = new SplitMatrix(1, Math.Min(rows.Length, BlockRows));
        for (int first = 0; first < rows.Length; first += BlockRows)
        {
            int count = Math.Min(BlockRows, rows.Length - first);
            for (int i = 0; i < count; i++)
            {
                Complex value = residual[rows[first + i]];
                values[0, i] = scale * (side == Side.Transmit ? value : Complex.Conjugate(value));
            }

            for (int k = 0; k < others.Length; k++)
                LongRows.Multiply(sweeps.From(k, first), sweeps.From(k, first), values.From(0), count);
        }

        return sweeps;
    }

    // One row for each angle, along the positions of one side.
    private SplitMatrix WavesOf(VirtualAngle[] angles, Side side, int[] rows)
    {
        var waves = new SplitMatrix(angles.Length, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            var (x, y) = data.Pairs[rows[i]].On(side);
            for (int k = 0; k < angles.Length; k++)
                waves[k, i] = new Complex(1, x * angles[k].Theta + y * angles[k].Phi);
        }

        // So far they hold a size, and a phase in turns.
        for (int k = 0; k < angles.Length; k++)
            LongRows.FromPolar(waves.From(k), rows.Length);
        return waves;
    }

    private Position[] Positions(Side side, int[] rows) => Array.ConvertAll(rows, row => data.Pairs[row].On(side));
}
