"""An ESP32-P4 of revision 3.0 with a DSI panel, as far as a display's firmware needs one.

Unicorn runs the image from its entry, where the bootloader would. Addresses, reset values and
rules are those of ESP-IDF 1021229, and each rule names its file there. A register that has no
rule returns what was written. The times that the hardware takes are our own.
"""
