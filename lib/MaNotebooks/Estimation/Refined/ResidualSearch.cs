namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// Looks in a residual for paths that a fit does not have yet. Its answers are coarse: refinement does the rest.
/// </summary>
internal sealed class ResidualSearch
{
    // Multiplications in one joint search. Past it, an even share of the pilots is searched.
    private const double JointBudget = 1e9;

    private const int FewestJointRows = 1024;

    // In beam widths. Peaks closer than this are one path.
    private const double OneBeam = 1.1;

    // The samples of one beam's main lobe, over four axes, all of which may outrank the next peak.
    private const int SamplesPerPeak = 60;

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
        int[] OutsideSweep(Side side) => Lists.IndicesExcept(data.Count, data.SweepRows(side));
        moving = [OutsideSweep(Side.Receive), OutsideSweep(Side.Transmit)];
        joint = data.Covered.BothMove && AngleSampling.AllowsJointSearch(data.Covered);
    }

    /// <summary>
    /// Distinct angles on one side that best explain the residual when joined to the other side's known angles, best
    /// first.
    /// </summary>
    public VirtualAngle[] NewAngles(Complex[] residual, Side side, VirtualAngle[] others, int count)
    {
        List<VirtualAngle> angles = [];
        foreach (var (angle, _) in Angles(residual, side, others, moving[(int)side])
            .TakeWhile(_ => angles.Count < count))
        {
            if (!angles.Any(kept => Peak.AreNear(kept, angle, data.Covered.On(side), OneBeam)))
                angles.Add(angle);
        }

        return [.. angles];
    }

    /// <summary>Up to <paramref name="count"/> distinct rays, strongest first.</summary>
    public List<Peak> NewRays(Complex[] residual, int count, double beamsApart = OneBeam)
    {
        List<Peak> rays = [];
        IEnumerable<Peak> samples = joint ? JointPeaks(residual, count) : PeaksSideBySide(residual);
        foreach (Peak sample in samples.TakeWhile(_ => rays.Count < count))
        {
            if (!rays.Exists(kept => kept.IsNear(sample, data.Covered, beamsApart)))
                rays.Add(sample);
        }

        return rays;
    }

    // |aᴴ r / M|² for every departure with every arrival.
    private IEnumerable<Peak> JointPeaks(Complex[] residual, int count)
    {
        int atoms = departures.Length * arrivals.Length;
        int samples = (int)Math.Min(data.Count, Math.Max(FewestJointRows, JointBudget / atoms));
        int[] rows = [.. Enumerable.Range(0, samples).Select(sample => (int)((long)sample * data.Count / samples))];
        using var values = new SplitMatrix(1, samples);
        for (int m = 0; m < samples; m++)
            values[0, m] = residual[rows[m]] / samples;

        using var buffer = new AlignedBuffer<double>(atoms);
        Span<double> powers = buffer.Slice(0, atoms);
        powers.Clear();
        WaveFamily sent =
            new(Positions(Side.Transmit, rows), departures), received = new(Positions(Side.Receive, rows), arrivals);
        Screening.AddPowers(values, sent, received, powers);

        return HighestValues.Of(powers, count == 1 ? 1 : SamplesPerPeak * count)
            .Select(peak =>
                new Peak(departures[peak.Index / arrivals.Length], arrivals[peak.Index % arrivals.Length], peak.Value));
    }

    // With a fixed antenna, or regions too wide for a joint search.
    private IEnumerable<Peak> PeaksSideBySide(Complex[] residual)
    {
        if (!data.Covered.BothMove)
            return PeaksAfter(data.Covered.Tx.IsFixed ? Side.Transmit : Side.Receive, residual);
        return PeaksAfter(Side.Transmit, residual).Concat(PeaksAfter(Side.Receive, residual))
            .OrderByDescending(ray => ray.Power);
    }

    // One side's strongest angle from its sweep, and then the other side's angles from all pilots.
    private IEnumerable<Peak> PeaksAfter(Side first, Complex[] residual)
    {
        Side second = first == Side.Transmit ? Side.Receive : Side.Transmit;
        VirtualAngle known = default;
        if (!data.Covered.On(first).IsFixed)
        {
            int[] sweep = SweepFinder.LargestGroup([.. data.Pairs.Select(pair => pair.On(second))]).Rows;
            known = Angles(residual, first, [default], sweep).First().Angle;
        }

        return Angles(residual, second, [known], [.. Enumerable.Range(0, data.Count)])
            .Select(peak => first == Side.Transmit
                ? new Peak(known, peak.Angle, peak.Power)
                : new Peak(peak.Angle, known, peak.Power));
    }

    private IEnumerable<(VirtualAngle Angle, double Power)> Angles(
        Complex[] residual, Side side, VirtualAngle[] others, int[] rows)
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
            .Select(peak =>
                (new VirtualAngle(thetas[peak.Index / phis.Length], phis[peak.Index % phis.Length]), peak.Value));
    }

    // Undoing the other side's phases leaves a plain sweep for each of its angles. They are made orthonormal first, or
    // in the letter's plan the one mix of them that the sweep sees would drown what only the few extra pairs see.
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
