namespace MaNotebooks.Estimation.Fitting;

/// <summary>
/// All that a fit needs to know of the measurements y, which have unit mean power. Behind it stands what differs
/// between one tone and a band: a whitener for a diffuse field, or a frequency response that all rays share.
/// </summary>
internal interface IObservations
{
    /// <summary>N, the number of complex values.</summary>
    int Count { get; }

    Aperture Aperture { get; }

    /// <summary>What the whitener or the response adds to the negative log evidence of a fit with some rays.</summary>
    double NuisancePenalty(int rays);

    /// <summary>The complex numbers that were fitted for them.</summary>
    int NuisanceUnknowns { get; }

    /// <summary>
    /// The upper triangle of the Gram matrix of [A, D, y]: a column for each link's wave, then the derivatives if any
    /// are wanted, and last the values.
    /// </summary>
    SplitMatrix Gram(PathSet paths, Sensitivity? slopes = null);

    /// <summary>The Levenberg-Marquardt steps that a search can afford on one trial of so many links.</summary>
    int StepBudget(int links);
}
