"""The screen: a window that fits it, and a plain window where OpenGL cannot draw on it, as with 256 colours."""

from collections.abc import Sequence
from typing import Any

from PIL import Image

__all__ = ["TICK", "can_relay", "fitted", "relay"]

TICK = 200  # milliseconds between two timer events
_TITLE_BAR = 40  # pixels
_MOUSE = {
    "<Motion>": "MouseMoveEvent",
    "<ButtonPress-1>": "LeftButtonPressEvent",
    "<ButtonRelease-1>": "LeftButtonReleaseEvent",
    "<ButtonPress-2>": "MiddleButtonPressEvent",
    "<ButtonRelease-2>": "MiddleButtonReleaseEvent",
    "<ButtonPress-3>": "RightButtonPressEvent",
    "<ButtonRelease-3>": "RightButtonReleaseEvent",
    "<Button-4>": "MouseWheelForwardEvent",
    "<Button-5>": "MouseWheelBackwardEvent",
}


def fitted(size: Sequence[int], screen: Sequence[int]) -> list[int]:
    """A screen that tells no size sets no limit.

    >>> fitted((1280, 800), (640, 480)), fitted((1280, 800), (0, 0))
    ([640, 440], [1280, 800])
    """
    if min(screen) <= _TITLE_BAR:
        return list(size)
    return [min(size[0], screen[0]), min(size[1], screen[1] - _TITLE_BAR)]


def can_relay() -> bool:
    """Whether Tk is installed and finds a screen."""
    try:
        import tkinter
    except ImportError:
        return False
    try:
        tkinter.Tk().destroy()
    except tkinter.TclError:
        return False
    return True


def relay(plotter: Any) -> None:
    """Show what the plotter draws off screen in a Tk window, and pass the mouse and the keys back to it."""
    import io
    import tkinter

    root = tkinter.Tk()
    root.title("wetdeck")
    size = fitted(plotter.window_size, (root.winfo_screenwidth(), root.winfo_screenheight()))
    root.geometry("{}x{}".format(*size))
    picture = tkinter.PhotoImage(master=root)
    tkinter.Label(root, image=picture, borderwidth=0, anchor="nw").pack(fill="both", expand=True)
    plotter.show(auto_close=False, interactive=False)
    window, events = plotter.render_window, plotter.iren.interactor
    events.Enable()
    drawn = [True]
    window.AddObserver("EndEvent", lambda *_: drawn.append(True))

    def paint() -> None:
        if drawn:
            stream = io.BytesIO()
            Image.fromarray(plotter.image[..., :3]).save(stream, "PPM")
            picture.configure(data=stream.getvalue(), format="PPM")
            drawn.clear()
        root.after(TICK // 5, paint)

    def tick() -> None:
        events.InvokeEvent("TimerEvent")
        root.after(TICK, tick)

    def pointed(event: Any, name: str) -> None:
        events.SetEventInformationFlipY(event.x, event.y, bool(event.state & 4), bool(event.state & 1))
        events.InvokeEvent(name)

    def pressed(event: Any) -> None:
        if event.keysym in ("q", "e"):
            root.quit()
        else:
            events.SetKeySym(event.keysym)
            events.InvokeEvent("KeyPressEvent")

    def resized(event: Any) -> None:
        if event.widget is root:
            events.UpdateSize(event.width, event.height)
            events.InvokeEvent("ConfigureEvent")
            plotter.render()

    for sequence, name in _MOUSE.items():
        root.bind(sequence, lambda event, name=name: pointed(event, name))  # type: ignore[misc]
    root.bind("<Key>", pressed)
    root.bind("<Configure>", resized)
    root.protocol("WM_DELETE_WINDOW", root.quit)
    root.after(TICK, paint)
    root.after(TICK, tick)
    root.focus_force()
    try:
        root.mainloop()
    finally:
        root.destroy()
        plotter.close()
