suites += ['rx_model/inference', 'rx_model/receiver']
