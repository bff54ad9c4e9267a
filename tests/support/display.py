"""A private X server, for the programs that open a window."""

import contextlib
import ctypes
import os
import subprocess


@contextlib.contextmanager
def running(command, **options):
    """A process that is ended when the block is."""
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def declare_window_manager_atoms(name):
    """A window manager would. JUCE 7 takes these for granted, and a host of it ends without them."""
    xlib = ctypes.CDLL("libX11.so.6")
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xlib.XOpenDisplay(name.encode()))
    assert connection
    for atom in [b"WM_PROTOCOLS", b"WM_TAKE_FOCUS", b"WM_DELETE_WINDOW", b"_NET_WM_PING", b"_NET_WM_STATE",
                 b"WM_STATE", b"WM_CHANGE_STATE", b"_NET_WM_STATE_HIDDEN", b"_NET_FRAME_EXTENTS",
                 b"_NET_WM_STATE_SKIP_TASKBAR", b"_NET_WM_WINDOW_TYPE", b"_NET_WM_WINDOW_TYPE_NORMAL"]:
        xlib.XInternAtom(connection, atom, False)
    xlib.XCloseDisplay(connection)


@contextlib.contextmanager
def display():
    """Yields the value for DISPLAY."""
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1400x900x24", "-nolisten", "tcp",
               "-noreset"]
    with running(command, pass_fds=[writer], stderr=subprocess.DEVNULL):
        os.close(writer)
        with open(reader) as pipe:
            number = pipe.readline().strip()
        assert number, "Xvfb did not start"
        declare_window_manager_atoms(f":{number}")
        yield f":{number}"
