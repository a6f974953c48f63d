using MathNet.Numerics.Statistics;

namespace MaNotebooks.Diagnosis;

/// <summary>
/// The visits to one place, each as one complex amplitude: its match with the spectrum that they share.
/// </summary>
internal sealed class Revisit
{
    // A whole scan made many times has more repeats than are needed. An even share of them is used.
    private const int MostVisits = 4000;

    // Drift leaves the size alone. A visit this far from the usual size is a glitch, or so deep in the noise that it
    // has no phase.
    private const double SizeTolerance = 0.35;

    private readonly FrequencySweep[] sweeps;
    private readonly Complex[] amplitudes;

    private Revisit(Recording recording, int[] visits, double scale)
    {
        FrequencySweep[] all = [.. visits.Select(visit => recording[visit].Map((_, value) => value / scale))];
        Complex[] spectrum = SharedSpectrum(all);
        Complex[] matches = [.. all.Select(sweep => Inner(spectrum, sweep.Values))];

        double usual = matches.Select(match => match.Magnitude).Median();
        int[] alike = [.. Enumerable.Range(0, all.Length)
            .Where(i => Math.Abs(matches[i].Magnitude - usual) < SizeTolerance * usual)];
        Visits = [.. alike.Select(i => visits[i])];
        sweeps = [.. alike.Select(i => all[i])];
        amplitudes = [.. alike.Select(i => matches[i])];
    }

    public int[] Visits { get; }

    public double[] Sizes => [.. amplitudes.Select(amplitude => amplitude.Magnitude)];

    /// <summary>
    /// Over a band: each visit's estimate of the noise variance, from what does not match the shared spectrum.
    /// </summary>
    public IEnumerable<double> UnsharedPowers => sweeps.Zip(amplitudes, (sweep, amplitude) =>
        Math.Max(0, sweep.Energy - amplitude.Power()) / (sweep.Values.Length - 1)
        * sweeps.Length / (sweeps.Length - 1));

    /// <summary>The places that have two whole sweeps or more of like size.</summary>
    /// <param name="recording">The scan.</param>
    /// <param name="kept">Its sound part, whose size is the unit of the amplitudes.</param>
    public static Revisit[] In(Recording recording, Recording kept)
    {
        int[][] places = Thinned(Places.Revisited(recording.Pairs()));
        if (places.Length == 0)
            return [];

        double scale = kept.RootMeanSquare();
        bool IsWhole(int visit) => recording[visit].Values is var values
            && values.Length == recording.Tones && values.ContainsAnyExcept(Complex.Zero);
        var whole = places.Select(visits => Array.FindAll(visits, IsWhole)).Where(visits => visits.Length > 1);
        return [.. whole.Select(visits => new Revisit(recording, visits, scale))
            .Where(place => place.Visits.Length > 1)];
    }

    public IEnumerable<double> UnwrappedPhases()
    {
        double phase = 0;
        foreach (Complex amplitude in amplitudes)
        {
            phase += Math.IEEERemainder(amplitude.Phase - phase, Math.Tau);
            yield return phase;
        }
    }

    /// <summary>The energy that the visits share once a drift is undone. The truer drift leaves more.</summary>
    public double Agreement(Recording recording, Drift drift) =>
        Sum(sweeps.Zip(Visits, (sweep, visit) => drift.Undo(recording, visit, sweep).Values))
            .Sum(value => value.Power()) / sweeps.Length;

    // A much visited place keeps a share of its visits. Of the others, a share is kept whole.
    private static int[][] Thinned(int[][] places)
    {
        int stride = 1 + places.Sum(visits => visits.Length) / MostVisits;
        bool IsMuchVisited(int[] visits) => visits.Length > 2 * stride;
        var kept = places.Where((visits, place) => IsMuchVisited(visits) || place % stride == 0);
        int[] EveryFew(int[] visits) => [.. visits.Where((_, i) => i % stride == 0)];
        return [.. kept.Select(visits => IsMuchVisited(visits) ? EveryFew(visits) : visits)];
    }

    // The sweeps' mean with their phases lined up, at unit length. Each counts alike, so that a glitch cannot rule it.
    private static Complex[] SharedSpectrum(FrequencySweep[] sweeps)
    {
        static Complex[] Unit(Complex[] values, double phase)
        {
            Complex factor = Complex.FromPolarCoordinates(1 / Math.Sqrt(values.Sum(value => value.Power())), phase);
            return [.. values.Select(value => value * factor)];
        }

        return Unit(
            Sum(sweeps.Select(sweep => Unit(sweep.Values, -Inner(sweeps[0].Values, sweep.Values).Phase))), phase: 0);
    }

    private static Complex Inner(Complex[] conjugated, Complex[] values) =>
        conjugated.Zip(values, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Add);

    private static Complex[] Sum(IEnumerable<Complex[]> sweeps) =>
        sweeps.Aggregate((sum, sweep) => [.. sum.Zip(sweep, Complex.Add)]);
}
