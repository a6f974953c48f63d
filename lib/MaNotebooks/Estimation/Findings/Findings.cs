namespace MaNotebooks.Estimation;

/// <summary>
/// What a method makes of a recording, and what it can say of that: paths, a noise level, an expected error. Whatever
/// it does not have is null. The checks and corrections ask only this, so they serve every method. Work is done at
/// first use.
/// </summary>
internal abstract class Findings(Recording recording)
{
    /// <summary>An estimate that is expected to be within a decibel of knowing nothing has taught nothing.</summary>
    public const double UselessNmse = 0.8;

    /// <summary>What the estimate is made from.</summary>
    public Recording Recording => recording;

    /// <summary>The separate paths, strongest first, as seen from the <see cref="Origin"/>.</summary>
    public abstract IReadOnlyList<FoundPath>? Paths { get; }

    public virtual PositionPair Origin => default;

    /// <summary>The residual's share of the values' power.</summary>
    public abstract double FitNmse { get; }

    /// <summary>
    /// The error at a fifth of the places, of a second estimate made without them, noise included. Null if they are too
    /// few.
    /// </summary>
    public abstract double? HeldOutNmse { get; }

    /// <summary>The share of the values' power that is noise.</summary>
    public virtual double? NoiseShare => null;

    /// <summary>The share that is in paths too many to tell apart.</summary>
    public virtual double DiffuseShare => 0;

    /// <summary>The NMSE to expect over the regions.</summary>
    public virtual double? ExpectedNmse => null;

    public bool LearnedAnything => ExpectedNmse is not >= UselessNmse;

    /// <summary>Without this, an estimate cannot tell a small fault of the bench from an error of its own.</summary>
    public virtual IPosterior? Posterior => null;

    /// <summary>Whether the evidence chose the whole estimate, so that it can also choose between two such.</summary>
    public virtual bool IsByEvidence => false;

    /// <summary>
    /// Whether the method is told how many paths to pick from each sweep, and then solves for a full PRM with no prior.
    /// </summary>
    public virtual bool IsToldPathCounts => false;

    /// <summary>
    /// Over a band: each strong ray's delay as a share of the span after which delays repeat, from that span's start.
    /// </summary>
    public virtual IEnumerable<double> DelaysInPeriod => [];

    /// <summary>
    /// The estimate at each value of a recording, in the order of its <see cref="Recording.Values"/>.
    /// </summary>
    public abstract Complex[] Predict(Recording at);

    /// <summary>The same model on slightly different visits. It may be far quicker than a new search.</summary>
    public abstract Findings Refit(Recording others);

    /// <summary>
    /// Estimates with the strong paths alone. Drift and backlash give each path faint ghosts. A full estimate takes
    /// these for paths, and so leaves little trace of the fault in its residual. A coarse one leaves it whole.
    /// </summary>
    public virtual IEnumerable<Findings> Coarser() => [];

    /// <summary>The factor on one of the <see cref="Paths"/>' gain at each tone.</summary>
    public virtual Complex[] SpectrumOf(int path) => [1];

    /// <summary>Whether the method could do without a visit.</summary>
    public virtual bool CanSpare(int visit) => true;

    /// <summary>
    /// Says that <see cref="HeldOutNmse"/> will probably be wanted, so that a spare core may begin on it.
    /// </summary>
    public virtual void ExpectHeldOutTest()
    {
    }
}

/// <summary>How unsure an estimate is, place by place.</summary>
internal interface IPosterior
{
    /// <summary>The error's expected power at each pair, over the channel's mean power.</summary>
    double[] ExpectedNmseAt(IReadOnlyList<PositionPair> pairs);

    /// <summary>For some visits, the power by which the others would miss each, over the variance of that.</summary>
    double[] LeaveOneOutErrors(int[] visits);
}
