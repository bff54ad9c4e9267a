"""What a desktop does to a window and xdotool cannot: it drags files onto it, and looks at it."""

import ctypes
from ctypes import POINTER, byref, c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p

from support.programs import wait_until

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE = 30, 31, 33
HEAD = [("type", c_int), ("serial", c_ulong), ("send_event", c_int), ("display", c_void_p)]
TRANSFER = "requestor", "selection", "target", "property", "time"


class Message(ctypes.Structure):
    _fields_ = [*HEAD, ("window", c_ulong), ("kind", c_ulong), ("format", c_int), ("data", c_long * 5)]


class Request(ctypes.Structure):
    _fields_ = [*HEAD, *((name, c_ulong) for name in ("owner", *TRANSFER))]


class Answer(ctypes.Structure):
    _fields_ = [*HEAD, *((name, c_ulong) for name in TRANSFER)]


class Event(ctypes.Union):
    _fields_ = [("type", c_int), ("message", Message), ("request", Request), ("answer", Answer),
                ("room", c_long * 24)]


def load_xlib():
    xlib = ctypes.CDLL("libX11.so.6")
    for name, (result, *arguments) in {
            "XOpenDisplay": (c_void_p, c_char_p),
            "XCloseDisplay": (c_int, c_void_p),
            "XDefaultRootWindow": (c_ulong, c_void_p),
            "XCreateSimpleWindow": (c_ulong, c_void_p, c_ulong, c_int, c_int, c_uint, c_uint, c_uint, c_ulong,
                                    c_ulong),
            "XInternAtom": (c_ulong, c_void_p, c_char_p, c_int),
            "XSetSelectionOwner": (c_int, c_void_p, c_ulong, c_ulong, c_ulong),
            "XChangeProperty": (c_int, c_void_p, c_ulong, c_ulong, c_ulong, c_int, c_int, c_char_p, c_int),
            "XSendEvent": (c_int, c_void_p, c_ulong, c_int, c_long, POINTER(Event)),
            "XPending": (c_int, c_void_p),
            "XNextEvent": (c_int, c_void_p, POINTER(Event)),
            "XGetImage": (c_void_p, c_void_p, c_ulong, c_int, c_int, c_uint, c_uint, c_ulong, c_int),
            "XGetPixel": (c_ulong, c_void_p, c_int, c_int),
            "XDestroyImage": (c_int, c_void_p)}.items():
        getattr(xlib, name).restype, getattr(xlib, name).argtypes = result, arguments
    return xlib


class Desktop:
    """A connection to the display on which `window` is."""

    def __init__(self, display, window):
        self.xlib, self.window = load_xlib(), int(window)
        self.display = self.xlib.XOpenDisplay(display.encode())
        assert self.display
        self.source = self.call("XCreateSimpleWindow", self.call("XDefaultRootWindow"), 0, 0, 1, 1, 0, 0, 0)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.call("XCloseDisplay")

    def call(self, name, *arguments):
        return getattr(self.xlib, name)(self.display, *arguments)

    def atom(self, name):
        return self.call("XInternAtom", name.encode(), False)

    def pixels(self, left, top, width=1, height=1):
        """Each 0xRRGGBB in this part of the window."""
        image = self.call("XGetImage", self.window, left, top, width, height, 0xFFFFFF, 2)
        found = [self.xlib.XGetPixel(image, x, y) for x in range(width) for y in range(height)]
        self.xlib.XDestroyImage(image)
        return found

    def drop(self, path):
        """By XDND, as a file manager does. Returns once the window has taken it."""
        uris = path.resolve().as_uri().encode() + b"\r\n"
        self.call("XSetSelectionOwner", self.atom("XdndSelection"), self.source, 0)
        self._send("XdndEnter", 3 << 24, self.atom("text/uri-list"))
        self._send("XdndPosition", 0, 700 << 16 | 450, 0, self.atom("XdndActionCopy"))
        self._serve(uris, until="XdndStatus")
        self._send("XdndDrop")
        self._serve(uris, until="XdndFinished")

    def _send(self, kind, *data):
        message = Message(type=CLIENT_MESSAGE, window=self.window, kind=self.atom(kind), format=32,
                          data=(c_long * 5)(self.source, *data))
        self.call("XSendEvent", self.window, False, 0, byref(Event(message=message)))

    def _serve(self, uris, until):
        def arrived():
            event = Event()
            while self.call("XPending"):
                self.call("XNextEvent", byref(event))
                if event.type == CLIENT_MESSAGE and event.message.kind == self.atom(until):
                    return True
                if event.type == SELECTION_REQUEST:
                    asked = event.request
                    self.call("XChangeProperty", asked.requestor, asked.property, asked.target, 8, 0, uris,
                              len(uris))
                    answer = Answer(SELECTION_NOTIFY, **{name: getattr(asked, name) for name in TRANSFER})
                    self.call("XSendEvent", asked.requestor, False, 0, byref(Event(answer=answer)))
            return False
        wait_until(arrived, until)
