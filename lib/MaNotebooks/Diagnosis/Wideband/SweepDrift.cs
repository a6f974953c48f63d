namespace MaNotebooks.Evaluation;

/// <summary>A drift from sweep to sweep, as returns to one position show it.</summary>
/// <param name="Drift">Its phase at the middle of the band, against the sweep's number.</param>
/// <param name="IsDelay">Whether the phase grows with frequency, as a warming cable's does and an oscillator's does not.</param>
internal sealed record SweepDrift(Drift Drift, bool IsDelay)
{
    /// <summary>Null if no position was measured twice, or the returns agree.</summary>
    public static SweepDrift? Find(FrequencySweep[] visits, ToneGrid grid)
    {
        int[][] places = [.. Enumerable.Range(0, visits.Length)
            .Where(row => visits[row].Tones.Length == grid.Count && visits[row].Energy > 0)
            .GroupBy(row => FrequencySweep.PlaceOf(visits[row].Pair)).Select(rows => rows.ToArray()).Where(rows => rows.Length > 1)];
        if (places.Length == 0)
            return null;

        // Each return becomes one value: its match with the place's own spectrum. What does not match is noise.
        Pilot[] matches = [.. visits.Select(visit => new Pilot(visit.Pair.Tx, visit.Pair.Rx, 0))];
        List<double> noises = [];
        foreach (int[] rows in places)
        {
            Complex[] shape = Shape([.. rows.Select(row => visits[row].Values)]);
            foreach (int row in rows)
            {
                matches[row] = matches[row] with { Value = Inner(shape, visits[row].Values) };
                double unmatched = Math.Max(0, visits[row].Energy - matches[row].Value.Power());
                noises.Add(unmatched / (grid.Count - 1) * rows.Length / (rows.Length - 1));
            }
        }

        double noise = MathNet.Numerics.Statistics.Statistics.Median(noises);
        if (Returns.Drift(matches, scale: 1, () => noise) is not { Span: > DriftSearch.Harmless } drift)
            return null;
        double returnEnergy = places.SelectMany(rows => rows).Average(row => matches[row].Value.Power());
        drift = drift with { Error = Math.Sqrt(noise / returnEnergy) };
        double Agreement(SweepDrift kind) => places.Sum(rows => Sum(rows.Select(row => kind.Undo(row, visits[row], grid).Values))
            .Sum(value => value.Power()) / rows.Length);
        return new[] { new SweepDrift(drift, IsDelay: true), new SweepDrift(drift, IsDelay: false) }.MaxBy(Agreement);
    }

    public static Complex Inner(Complex[] conjugated, Complex[] values) =>
        conjugated.Zip(values, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Zero, Complex.Add);

    public FrequencySweep Undo(int row, FrequencySweep visit, ToneGrid grid)
    {
        double phase = Drift.PhaseAt(row);
        double Growth(int tone) => IsDelay ? grid.FrequenciesHz[tone] / grid.ReferenceHz : 1;
        Complex Turn(int tone) => Complex.FromPolarCoordinates(1, -phase * Growth(tone));
        return visit with { Values = [.. visit.Values.Select((value, i) => value * Turn(visit.Tones[i]))] };
    }

    // The sweeps' mean with their phases lined up, at unit length. Each counts alike, so that a glitch cannot rule it.
    private static Complex[] Shape(Complex[][] sweeps)
    {
        static Complex[] Unit(Complex[] sweep, double phase)
        {
            Complex factor = Complex.FromPolarCoordinates(1 / Math.Sqrt(sweep.Sum(value => value.Power())), phase);
            return [.. sweep.Select(value => value * factor)];
        }

        return Unit(Sum(sweeps.Select(sweep => Unit(sweep, -Inner(sweeps[0], sweep).Phase))), 0);
    }

    private static Complex[] Sum(IEnumerable<Complex[]> sweeps) =>
        sweeps.Aggregate((sum, sweep) => [.. sum.Zip(sweep, Complex.Add)]);
}
