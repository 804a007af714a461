substitutions:
  light_pin: GPIO6
psram:
  mode: octal
  speed: 80MHz
i2c:
  sda: 15
  scl: GPIO7
pca9554:
  - id: extra
spi:
  - clk_pin: GPIO2
    mosi_pin: GPIO1
output:
  - platform: ledc
    id: backlight_output
    pin: ${light_pin}
display:
  - platform: mipi_rgb
    model: CUSTOM
    dimensions: 480x480
    pixel_mode: 18bit
    pclk_frequency: 10MHz
    pclk_inverted: false
    hsync_front_porch: 50
    hsync_pulse_width: 8
    hsync_back_porch: 10
    vsync_front_porch: 8
    vsync_pulse_width: 3
    vsync_back_porch: 8
    update_interval: never
    reset_pin: { pca9554: extra, number: 0 }
    cs_pin: { pca9554: extra, number: 2 }
    pclk_pin: 41
    de_pin: 40
    vsync_pin: 39
    hsync_pin: 38
    data_pins:
      red: [46, 3, 8, 18, 17]
      green: [14, 13, 12, 11, 10, 9]
      blue: [5, 45, 48, 47, 21]
    init_sequence:
      - [0xCD, 0x08]
      - delay 20ms
      - 0x13
