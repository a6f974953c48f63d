namespace MaNotebooks.Channels;

/// <summary>The letter's wave, exp(j 2π (x θ + y φ)). Its response is <see cref="VirtualAngle.ResponseAt"/>.</summary>
internal static class PlaneWave
{
    public static Complex Slope(ParameterKind parameter, Position at) =>
        new(0, Math.Tau * (parameter == ParameterKind.Theta ? at.X : at.Y));
}
