namespace MaNotebooks.Estimation.Refined;

/// <summary>
/// All that the separate paths do not explain: diffuse scattering, and white noise. Powers are shares of the pilots'
/// own.
/// </summary>
internal sealed record DiffusePart(Scattering[] Components, double Noise)
{
    public double Power => Components.Sum(component => component.Power);

    /// <summary>The Occam penalty of the components' shapes.</summary>
    public double Penalty(Observations data) => Components.Sum(component => component.Penalty(data, Noise));

    public DiffusePart With(Scattering another) => this with { Components = [.. Components, another] };
}
