namespace MaNotebooks.Channels;

/// <summary>Anything that answers h(t, r): the letter's <see cref="Channel"/>, an estimate with near sources, or a model of your own.</summary>
public interface IChannel
{
    /// <summary>h(t, r) at many pairs, in their order.</summary>
    Complex[] Responses(IReadOnlyList<PositionPair> pairs);
}
